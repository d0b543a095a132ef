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
  /** Of the server's core, for one request. It tells servers apart where wrk cannot keep up with them. */
  cpuMicros: number;
}

function busyMicrosOfCore0(): number {
  const ticks = (/^cpu0 (.*)/m.exec(readFileSync('/proc/stat', 'utf8'))?.[1] ?? '').split(' ').map(Number);
  // User, nice, system and both kinds of interrupt, in hundredths of a second.
  return [0, 1, 2, 5, 6].reduce((sum, column) => sum + (ticks[column] ?? Number.NaN), 0) * 10_000;
}

/** Runs wrk, and fails if any request did. */
export async function wrk(url: string, { path, pictures, seconds, connections = 50, etag }: Load): Promise<Served> {
  const headers = [`Accept: ${BROWSER_ACCEPT}`, ...(etag ? [`If-None-Match: ${etag}`] : [])].flatMap((header) => [
    '-H',
    header,
  ]);
  const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT];
  const busyBefore = busyMicrosOfCore0();
  const { stdout } = await promisify(execFile)('wrk', [...options, ...headers, url, '--', path, String(pictures)]);
  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.errors > 0 || result.perSecond === 0) throw new Error(`Requests to ${url} failed:\n${stdout}`);
  return { ...result, cpuMicros: (busyMicrosOfCore0() - busyBefore) / result.requests };
}
