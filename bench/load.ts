import { execFile } from 'node:child_process';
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

/** Runs wrk, and fails if any request did. */
export async function wrk(
  url: string,
  { path, pictures, seconds, connections = 50, etag }: Load,
): Promise<{ perSecond: number; p99Ms: number }> {
  const headers = [`Accept: ${BROWSER_ACCEPT}`, ...(etag ? [`If-None-Match: ${etag}`] : [])].flatMap((header) => [
    '-H',
    header,
  ]);
  const options = ['-t1', `-c${connections}`, `-d${seconds}s`, '--timeout', '30s', '-s', SCRIPT];
  const { stdout } = await promisify(execFile)('wrk', [...options, ...headers, url, '--', path, String(pictures)]);
  const result = JSON.parse(stdout.slice(stdout.indexOf('{')));
  if (result.errors > 0 || result.perSecond === 0) throw new Error(`Requests to ${url} failed:\n${stdout}`);
  return result;
}
