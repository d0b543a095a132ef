import PQueue from 'p-queue';
import type { Target } from './target.ts';

const CONCURRENCY = 8;

/** Runs `work` on each target after its dependencies, whose results it is given. Results keep the targets' order. */
export async function inDependencyOrder<T>(
  targets: readonly Target[],
  work: (target: Target, before: T[]) => Promise<T>,
): Promise<T[]> {
  const queue = new PQueue({ concurrency: CONCURRENCY });
  const results = new Map<string, Promise<T>>();
  for (const target of targets) {
    const needed = Promise.all(target.needs.flatMap((name) => results.get(name) ?? []));
    results.set(
      target.name,
      needed.then((before) => queue.add(() => work(target, before))),
    );
  }
  try {
    return await Promise.all(results.values());
  } catch (error) {
    queue.pause();
    throw error;
  }
}
