import { getHeapStatistics, setFlagsFromString } from 'node:v8';

/**
 * These bound the server's memory, and must be set before the process starts. By default glibc keeps hundreds of
 * megabytes that sharp has freed, and Node 24 gives young objects over 100 MB.
 */
export const TUNED_ENV = {
  MALLOC_ARENA_MAX: '2',
  // A megapixel of RGB goes back to the system when it is freed. An encoder's smaller buffers are reused.
  MALLOC_MMAP_THRESHOLD_: '3000000',
  MALLOC_TRIM_THRESHOLD_: '4194304',
};
export const TUNED_FLAG = '--max-semi-space-size=4';

type Env = Record<string, string | undefined>;

/** What is needed of `process`. `execve` is there from Node 22.15. */
export interface Launched {
  platform: string;
  execPath: string;
  execArgv: string[];
  argv: string[];
  env: Env;
  execve?: (file: string, words: string[], env: Env) => void;
  send?: unknown;
  permission?: unknown;
}

/** Starts this program again in the same process, with whatever tuning the operator has not set. Where it cannot, it returns. */
export function restartTuned(launched: Launched = process): void {
  const { platform, execPath, execArgv, argv, env } = launched;
  const flags = [...execArgv, env.NODE_OPTIONS].join(' ');
  // An IPC channel and a debugger would be cut off, and the permission model forbids it.
  if (platform !== 'linux' || launched.send || launched.permission || flags.includes('--inspect')) return;
  // glibc strips its variables from a program that has a file capability, so they cannot show that this is done.
  if (env.MAGICIMG_TUNED) return;
  const unset = Object.entries(TUNED_ENV).filter(([name]) => !env[name]);
  const added = /--max.semi.space.size/.test(flags) ? [] : [TUNED_FLAG];
  if (unset.length + added.length === 0) return;
  launched.execve?.(execPath, [execPath, ...added, ...execArgv, ...argv.slice(1)], {
    ...env,
    ...Object.fromEntries(unset),
    MAGICIMG_TUNED: '1',
  });
}

const HEAP_GROWTH_PERCENT = 20;
/** Any heap may grow to this size. Otherwise a small one would be collected in full every few hundred requests. */
const SMALL_HEAP_BYTES = 88 * 2 ** 20;

/** How much the heap may grow between full collections, in steps of ten percent. */
export function heapGrowthPercent(heapBytes: number): number {
  return Math.max(HEAP_GROWTH_PERCENT, 10 * Math.floor(10 * (SMALL_HEAP_BYTES / heapBytes - 1)));
}

/**
 * Pictures that a cache has dropped are freed only by a full collection, and V8 postpones that while memory is plentiful.
 * It is set here and not at the start, where a flag that a later Node lacks would be fatal.
 */
export function collectGarbageSooner(): void {
  let percent = 0;
  function adjust(): void {
    const next = heapGrowthPercent(getHeapStatistics().used_heap_size);
    if (next !== percent) setFlagsFromString(`--heap-growing-percent=${next}`);
    percent = next;
  }
  adjust();
  setInterval(adjust, 1000).unref();
}
