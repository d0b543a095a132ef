import { explain, Interrupted } from '../cli/failure.ts';
import { hasCode } from '../core/errors.ts';
import { type Build, decide, type Step } from './decide.ts';
import { download } from './download.ts';
import { Fault } from './faults.ts';
import { inDependencyOrder } from './schedule.ts';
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

function faultOf({ state }: Build, target: Target, error: unknown): Fault {
  if (error instanceof Fault) return error;
  if (!hasCode(error, 'invalid_request') || target.kind !== 'picture') throw error;
  const { message } = error as Error;
  const absent = target.references.find((name) => message.includes(state.entries.get(name)?.digest ?? '\0'));
  if (!absent) return new Fault(target.modelPlace, message);
  const cure = 'Copy it here with `magicimg push` or `pull`, or delete the file to buy a new one.';
  return new Fault(target.place, `${target.name} draws from ${absent}, which is not in this store. ${cure}`);
}

/** A picture that several targets show is paid for by the first. */
function payingOnce(steps: Step[]): Step[] {
  const paid = new Set<string | undefined>();
  return steps.map((step) => {
    if (!spends(step)) return step;
    const isShared = paid.has(step.key);
    paid.add(step.key);
    return isShared ? { ...step, estimateUsd: 0 } : step;
  });
}

/**
 * Decides every step, and throws all faults, with nothing bought or written. With `downloading`, it fetches into
 * memory the downloads that others need, so that these are checked and priced too.
 */
export async function plan(build: Build, targets: Target[], downloading: boolean): Promise<Step[]> {
  const { manifest, materials } = build;
  const needed = new Set(targets.flatMap(({ needs }) => needs));
  const steps = await inDependencyOrder<Step>(targets, async (target, before) => {
    if (manifest.faults.isFull) return { target, action: 'skip', reason: 'the manifest has faults' };
    const step =
      skipped(target, before) ??
      (await decide(build, target).catch((error: unknown): Step => {
        const { place, message } = faultOf(build, target, error);
        manifest.faults.add(place, message);
        // Its dependents are still checked.
        return { target, action: 'keep', reason: message };
      }));
    const isDue = step.action === 'download' && step.madeFrom && needed.has(target.name);
    if (!isDue || !downloading || !materials.hasRoom || target.kind !== 'download') return step;
    try {
      materials.hold(target.name, await download(target.source));
      return step;
    } catch (error) {
      return failed(target, error);
    }
  });
  manifest.faults.stopIfAny();
  return payingOnce(steps);
}
