import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { TUNED_ENV, TUNED_FLAG } from '../src/node/tuning.ts';

export const BROWSER_ACCEPT = 'image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8';
export const ADMIN_TOKEN = 'a-token-for-the-benchmark';
export const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

export interface Running {
  url: string;
  pid: number;
  /** From the spawn to the first answer. */
  startMs: number;
  stop(): Promise<void>;
}

export interface Options {
  source: Buffer;
  /** A folder of pictures on which to compare encoders. */
  pictures?: string;
  rounds: number;
  seconds: number;
  minutes: number;
  pages: number;
  stored: number;
  /** A built checkout of another commit. */
  against?: string;
  /** Give the server no start-up settings, also where it cannot take them by itself. */
  untuned?: boolean;
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** The scratch folder and the servers of one run. Servers get core 0; this process and the load have core 1. */
export class Rig {
  readonly options: Options;
  readonly folder = mkdtempSync(join(tmpdir(), 'magicimg-bench-'));
  readonly #children = new Set<ChildProcess>();

  constructor(options: Options) {
    this.options = options;
    // nginx's worker is another user.
    chmodSync(this.folder, 0o755);
  }

  async start(command: (port: number) => string[], env: Record<string, string> = {}, cores = '0'): Promise<Running> {
    const port = await freePort();
    const url = `http://127.0.0.1:${port}`;
    const words = command(port);
    const started = performance.now();
    let complaints = '';
    const child = spawn('taskset', ['-c', cores, ...words], {
      cwd: this.folder,
      env: { PATH: `${process.env.PATH}:/usr/sbin`, PORT: String(port), ...env },
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    child.stderr.on('data', (text) => {
      complaints = `${complaints}${text}`.slice(-2000);
    });
    this.#children.add(child);
    const exited = once(child, 'exit').then(() => void this.#children.delete(child));
    while (
      !(await fetch(`${url}/models`).then(
        (response) => response.arrayBuffer(),
        () => undefined,
      ))
    ) {
      if (!this.#children.has(child) || performance.now() - started > 60_000)
        throw new Error(`${words[0]} did not start: ${complaints}`);
      await sleep(5);
    }
    const stop = (): Promise<void> => {
      child.kill();
      return exited;
    };
    return { url, pid: child.pid ?? 0, startMs: performance.now() - started, stop };
  }

  /** The built server, with default settings but for those given. Offline unless they name a provider. */
  magicimg(store: string, settings: Record<string, string> = {}, cores?: string, checkout?: string): Promise<Running> {
    const main = checkout ? resolve(checkout, 'dist/cli/main.js') : MAIN;
    const offline = settings.BFL_BASE_URL || settings.OPENAI_BASE_URL ? [] : ['--offline'];
    const spending = { DAILY_BUDGET_USD: 'unlimited', MISSES_PER_MINUTE: '1000000' };
    const byHand = !('execve' in process) && !this.options.untuned;
    const env = {
      ...(byHand && { ...TUNED_ENV, NODE_OPTIONS: TUNED_FLAG }),
      CACHE_DIR: join(this.folder, store),
      SECRETS_DIR: this.folder,
      ADMIN_TOKEN,
      ...spending,
      ...settings,
    };
    return this.start(() => [process.execPath, main, 'serve', ...offline], env, cores);
  }

  close(): void {
    for (const child of this.#children) child.kill();
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

/** One request, which must succeed. */
export async function timed(
  url: string,
  headers: Record<string, string> = {},
): Promise<{ ms: number; bytes: Buffer; headers: Headers }> {
  const started = performance.now();
  const response = await fetch(url, {
    headers: { accept: BROWSER_ACCEPT, ...headers },
    signal: AbortSignal.timeout(120_000),
  });
  const bytes = Buffer.from(await response.arrayBuffer());
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${bytes}`);
  return { ms: performance.now() - started, bytes, headers: response.headers };
}

/** Asks once for each of `count` numbered URLs, eight at a time. */
export async function visitAll(url: string, path: string, first: number, count: number): Promise<void> {
  let next = first;
  async function visit(): Promise<void> {
    while (next < first + count) await timed(url + path.replace('%d', String(next++)));
  }
  await Promise.all(Array.from({ length: 8 }, visit));
}

/** The time that a process has spent on a core, which other work on the machine changes little. */
export function cpuMsOf(pid: number): number {
  // User and system time, in hundredths of a second.
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13);
  return (Number(user) + Number(system)) * 10;
}
