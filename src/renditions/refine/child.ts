import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { constants, setPriority } from 'node:os';
import type { Source } from '../decode.ts';
import type { Plan } from '../plan.ts';

// The program of the process that refines. It touches no file of the store: bytes come and go as messages.

export interface Task {
  /** Left out when it is that of the task before. */
  original: Buffer | undefined;
  plan: Plan;
  maxCpuMs: number;
}

/** `cpuMs` is all that the process has used since its last reply. */
export type Reply = { cpuMs: number } & ({ bytes: Buffer } | { error: string });

/** `process.exit` would wait for the encode. */
const die = (): void => void process.kill(process.pid, 'SIGKILL');

function lowerPriority(): void {
  const isLinux = process.platform === 'linux';
  try {
    // On Linux each thread has a priority of its own, and passes it on to the threads that it starts.
    for (const thread of isLinux ? readdirSync('/proc/self/task') : [0])
      setPriority(Number(thread), constants.priority.PRIORITY_LOW);
  } catch {
    // The parent has lowered the main thread, which starts the encoder's threads.
  }
  // The idle policy gives up the core at once, where nice 19 first finishes its time slice. Node has no call for it.
  if (isLinux) spawnSync('chrt', ['--all-tasks', '--idle', '--pid', '0', String(process.pid)], { timeout: 5000 });
}

let reportedMs = 0;
let source: Source | undefined;

function unreportedMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000 - reportedMs;
}

async function refine({ original, plan }: Task): Promise<Buffer> {
  // Imported here, so that loading sharp has the low priority too.
  const [{ decode, tuneSharp }, { encode }] = await Promise.all([import('../decode.ts'), import('../encode.ts')]);
  tuneSharp();
  if (original || !source) source = await decode(original ?? Buffer.alloc(0));
  return encode(source, plan, 'refined');
}

async function answer(task: Task): Promise<void> {
  const watch = setInterval(() => unreportedMs() > task.maxCpuMs && die(), 100);
  const result = await refine(task).then(
    (bytes) => ({ bytes }),
    (error: unknown) => ({ error: String(error) }),
  );
  clearInterval(watch);
  // Frees the pixels now, so that they do not add up from task to task.
  globalThis.gc?.();
  const cpuMs = unreportedMs();
  reportedMs += cpuMs;
  process.send?.({ ...result, cpuMs } satisfies Reply);
}

process.on('disconnect', die).on('message', answer);
if (process.argv.includes('--nice')) lowerPriority();
