import { type ChildProcess, fork } from 'node:child_process';
import { constants, setPriority } from 'node:os';
import { basename, dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Reply, Task } from './child.ts';

/** An encode that was given up on purpose. It may be tried again. */
export type Stopped = { cpuMs: number; stopped: true };

const CHECK_MS = 100;
const IDLE_CHECKS = 50;
/** At the lowest priority, an encode may get no CPU for as long as other programs want it all. */
const MAX_ENCODE_MS = 10 * 60_000;

function startChild(isNice: boolean): ChildProcess {
  const here = fileURLToPath(import.meta.url);
  if (!basename(here).startsWith('encoder-process.')) throw new Error('magicimg is bundled. Mark it as external.');
  const { PATH, LD_LIBRARY_PATH } = process.env;
  const child = fork(join(dirname(here), `child${extname(here)}`), isNice ? ['--nice'] : [], {
    cwd: dirname(here),
    // Nothing of the parent's is inherited: not its API keys, its debugger's port or the modules that it preloads.
    execArgv: ['--max-semi-space-size=1', '--expose-gc', ...(extname(here) === '.ts' ? ['--import', 'tsx'] : [])],
    env: { PATH, LD_LIBRARY_PATH, MALLOC_ARENA_MAX: '1', MALLOC_MMAP_THRESHOLD_: '1000000' },
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    serialization: 'advanced',
  });
  try {
    if (isNice && child.pid) setPriority(child.pid, constants.priority.PRIORITY_LOW);
  } catch {
    // It has ended already, which its events report.
  }
  child.unref();
  child.channel?.unref();
  return child;
}

/**
 * Runs one slow encode at a time in a child process, since an encode can be neither interrupted nor given a lower
 * priority within this one. The child starts with the first task, ends 5 seconds after the last, and never keeps this
 * process alive.
 */
export class EncoderProcess {
  readonly #mustStop: () => boolean;
  readonly #isNice: boolean;
  #child: ChildProcess | undefined;
  #checks: NodeJS.Timeout | undefined;
  #task: { startedMs: number; maxCpuMs: number; resolve(result: Reply | Stopped): void } | undefined;
  /** The digest of the original that the child holds. */
  #digest: string | undefined;

  /** `mustStop` is asked ten times a second while there is a child. */
  constructor(mustStop: () => boolean, isNice: boolean) {
    this.#isNice = isNice;
    this.#mustStop = mustStop;
  }

  /** Never rejects. `read` is not called if the child still has that original. */
  encode(digest: string, read: () => Promise<Buffer>, task: Omit<Task, 'original'>): Promise<Reply | Stopped> {
    return new Promise((resolve) => {
      const running = { startedMs: performance.now(), maxCpuMs: task.maxCpuMs, resolve };
      this.#task = running;
      const send = async (): Promise<void> => {
        const original = digest === this.#digest ? undefined : await read();
        if (this.#task !== running) return;
        running.startedMs = performance.now();
        this.#digest = digest;
        (this.#child ?? this.#start()).send({ ...task, original } satisfies Task);
      };
      send().catch((error: unknown) => this.#task === running && this.#end({ error: String(error) }));
    });
  }

  stop(): void {
    this.#end({ stopped: true });
  }

  #start(): ChildProcess {
    const child = startChild(this.#isNice);
    this.#child = child;
    const fail = (error: string): void => void (this.#child === child && this.#end({ error }));
    child.on('error', (error) => fail(String(error)));
    child.on('exit', (code, signal) => {
      // Ctrl-C, a closed terminal and systemd signal the child along with the server.
      if (this.#child === child && ['SIGINT', 'SIGHUP', 'SIGTERM'].includes(signal ?? '')) this.stop();
      else fail(`The process ended with ${signal ?? `code ${code}`}.`);
    });
    let idleChecks = 0;
    child.on('message', (reply: Reply) => {
      if (this.#child !== child) return;
      idleChecks = 0;
      this.#task?.resolve(reply);
      this.#task = undefined;
      if ('error' in reply) this.stop();
    });
    this.#checks = setInterval(() => {
      const isOver = this.#task ? performance.now() - this.#task.startedMs > MAX_ENCODE_MS : ++idleChecks > IDLE_CHECKS;
      if (isOver || this.#mustStop()) this.stop();
    }, CHECK_MS).unref();
    return child;
  }

  #end(result: { error: string } | { stopped: true }): void {
    const task = this.#task;
    // A dead child cannot report its CPU time. It has one busy thread, so the time that passed is an upper bound.
    const cpuMs = task && this.#child ? Math.min(performance.now() - task.startedMs, task.maxCpuMs) : 0;
    this.#child?.kill('SIGKILL');
    clearInterval(this.#checks);
    this.#child = undefined;
    this.#digest = undefined;
    this.#task = undefined;
    task?.resolve({ ...result, cpuMs });
  }
}
