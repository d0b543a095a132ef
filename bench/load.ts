import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { BROWSER_ACCEPT } from './rig.ts';

const SCRIPT = fileURLToPath(new URL('load.lua', import.meta.url));

export interface Load {
  /** With `%d` for the picture's number. */
  path: string;
  pictures: number;
  seconds: number;
  connections?: number;
  etag?: string | undefined;
}

export interface Served {
  perSecond: number;
  p99Ms: number;
  perBusySecond: number;
  /** The share of the time in which the servers' core, and wrk's, had work. */
  serverBusy: number;
  loadBusy: number;
}

/** Starts to watch a core. The result tells for how long it has had work since, and for what share of the time. */
function watchCore(core: number): () => { seconds: number; share: number } {
  function read(): { busy: number; idle: number } {
    const line = new RegExp(`^cpu${core} (.*)`, 'm').exec(readFileSync('/proc/stat', 'utf8'))?.[1] ?? '';
    // In hundredths of a second. Time that a virtual machine's host took away counts as neither.
    const [user = 0, nice = 0, system = 0, idle = 0, disk = 0, irq = 0, softirq = 0] = line.split(' ').map(Number);
    return { busy: user + nice + system + irq + softirq, idle: idle + disk };
  }
  const before = read();
  return () => {
    const after = read();
    const [busy, idle] = [after.busy - before.busy, after.idle - before.idle];
    return { seconds: busy / 100, share: busy / (busy + idle) };
  };
}

/** Runs wrk, and fails if any request did. */
export async function wrk(url: string, { path, pictures, seconds, connections = 50, etag }: Load): Promise<Served> {
  const headers = [`Accept: ${BROWSER_ACCEPT}`, ...(etag ? [`If-None-Match: ${etag}`] : [])].flatMap((header) => [
    '-H',
    header,
  ]);
  const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT];
  const [serverCore, loadCore] = [watchCore(0), watchCore(1)];
  const { stdout } = await promisify(execFile)('wrk', [...options, ...headers, url, '--', path, String(pictures)]);
  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.errors > 0 || result.perSecond === 0) throw new Error(`Requests to ${url} failed:\n${stdout}`);
  const [server, load] = [serverCore(), loadCore()];
  return { ...result, perBusySecond: result.requests / server.seconds, serverBusy: server.share, loadBusy: load.share };
}
