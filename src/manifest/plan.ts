import { hasCode } from '../core/errors.ts';
import { Fault } from '../core/faults.ts';
import { explain, Interrupted } from '../core/user-error.ts';
import { decide } from './decide.ts';
import { download } from './download.ts';
import { inDependencyOrder } from './schedule.ts';
import type { Build, Step } from './step.ts';
import type { Target } from './target.ts';

export const spends = ({ action }: Step): boolean => action === 'buy' || action === 'regenerate';

export function skipped(target: Target, before: Step[]): Step | undefined {
  const failed = before.find(({ action }) => action === 'fail' || action === 'skip');
  return failed && { target, action: 'skip', reason: `it needs ${failed.target.name}` };
}

export function failed(target: Target, error: unknown): Step {
  const reason = explain(error);
  if (reason === undefined || error instanceof Interrupted) throw error;
  return { target, action: 'fail', reason };
}

/** Places the server's 400 in the manifest: at a reference that the store lacks, or else at the model. */
async function faultOf({ api }: Build, target: Target, before: Step[], error: unknown): Promise<Fault> {
  if (error instanceof Fault) return error;
  if (!hasCode(error, 'invalid_request') || target.kind !== 'picture') throw error;
  for (const { target: needed, notInStore, digest } of before) {
    if (!notInStore || !target.references.includes(needed.name) || (await api.has(`images/${digest}`))) continue;
    const cure = 'Copy it here with `magicimg push` or `pull`, or delete the file to buy a new one.';
    return new Fault(target.place, `${target.name} draws from ${needed.name}, which is not in this store. ${cure}`);
  }
  return new Fault(target.modelPlace, (error as Error).message);
}

/** Where several targets show one picture, only the first carries its price. */
function countPricesOnce(steps: Step[]): Step[] {
  const paid = new Set<string | undefined>();
  return steps.map((step) => {
    if (!spends(step)) return step;
    const isShared = paid.has(step.key);
    paid.add(step.key);
    return isShared ? { ...step, estimateUsd: 0 } : step;
  });
}

/**
 * Decides every step and throws all faults at once, without buying or writing anything. With `prefetch`, downloads
 * that other targets need are fetched into memory, so that those targets can be checked and priced too.
 */
export async function plan(build: Build, targets: Target[], prefetch: boolean): Promise<Step[]> {
  const { manifest, dependencies } = build;
  const needed = new Set(targets.flatMap(({ needs }) => needs));
  const steps = await inDependencyOrder<Step>(targets, async (target, before) => {
    if (manifest.faults.isFull) return { target, action: 'skip', reason: 'the manifest has faults' };
    const step =
      skipped(target, before) ??
      (await decide(build, target).catch(async (error: unknown): Promise<Step> => {
        const { place, message } = await faultOf(build, target, before, error);
        manifest.faults.add(place, message);
        // Its dependents are still checked.
        return { target, action: 'keep', reason: message };
      }));
    const isNeededNow = step.action === 'download' && step.madeFrom && needed.has(target.name);
    if (!isNeededNow || !prefetch || !dependencies.hasRoom || target.kind !== 'download') return step;
    try {
      dependencies.buffer(target.name, await download(target.source));
      return step;
    } catch (error) {
      return failed(target, error);
    }
  });
  manifest.faults.stopIfAny();
  return countPricesOnce(steps);
}
