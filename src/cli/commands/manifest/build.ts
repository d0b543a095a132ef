import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import { dollars } from '../../../core/money.ts';
import { Dependencies } from '../../../manifest/dependencies.ts';
import { loadManifest, type Manifest, namedTargets, withNeeds } from '../../../manifest/manifest.ts';
import { plan, spends } from '../../../manifest/plan.ts';
import { type Outcome, type Result, run } from '../../../manifest/run.ts';
import { State } from '../../../manifest/state.ts';
import type { Build, Step } from '../../../manifest/step.ts';
import { PLACEHOLDER } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, print, printJson, table, tell } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import type { Flags } from '../declare.ts';
import { showCheck } from './build-check.ts';

type BuildOptions = Flags & { check?: boolean };

const sum = (amounts: Iterable<number>): number => Math.round([...amounts].reduce((a, b) => a + b, 0) * 1e6) / 1e6;
const estimateOf = (steps: Step[]): number => sum(steps.map(({ estimateUsd = 0 }) => estimateUsd));
const countSteps = (steps: Step[], action: Step['action']): number =>
  steps.filter((step) => step.action === action).length;

function verbOf({ action, model, target }: Step): string {
  if (action !== 'buy' || model !== PLACEHOLDER) return action;
  return target.kind === 'text' ? 'write' : 'draw';
}

/** The price of each picture and text that a provider would make, by key. */
function quotesOf(steps: Step[]): Map<string, number> {
  const quotes = new Map<string, number>();
  for (const { key = '', model, estimateUsd = 0 } of steps.filter(spends))
    if (model !== PLACEHOLDER && !quotes.has(key)) quotes.set(key, estimateUsd);
  return quotes;
}

const isText = ({ target }: Step): boolean => target.kind === 'text';

function countBoth(pictures: number, texts: number): string {
  if (texts === 0) return count(pictures, 'picture');
  return pictures === 0 ? count(texts, 'text') : `${count(pictures, 'picture')} and ${count(texts, 'text')}`;
}

function describePurchase(steps: Step[], { totalUsd }: SpendingLimit): string {
  const texts = quotesOf(steps.filter(isText)).size;
  return `${countBoth(quotesOf(steps).size - texts, texts)} for ${atMost(totalUsd)}`;
}

function jsonOf(step: Outcome): object {
  const { target, reason, model, digest, archived } = step;
  return { target: target.name, action: verbOf(step), reason, model, digest, archived };
}

function showPlan(steps: Step[], limit: SpendingLimit, json: boolean | undefined): void {
  const priced = (step: Step): object => ({ ...jsonOf(step), estimateUsd: step.estimateUsd ?? 0 });
  if (json) {
    printJson({ estimateUsd: estimateOf(steps), targets: steps.map(priced) });
    return;
  }
  const rows = steps
    .filter(({ action }) => action !== 'keep')
    .map((step) => [verbOf(step), step.target.name, step.model ?? '', dollars(step.estimateUsd ?? 0), step.reason]);
  if (rows.length > 0) print(table([['ACTION', 'TARGET', 'MODEL', 'PRICE', 'WHY'], ...rows]));
  const summary = `${rows.length} to build, ${countSteps(steps, 'keep')} up to date.`;
  print(`${summary} It would buy ${describePurchase(steps, limit)}.`);
}

function showResult({ outcomes, bought, boughtTexts }: Result, state: State, json: boolean | undefined): void {
  const spentUsd = sum([...bought.values(), ...boughtTexts.values()]);
  const placeholders = outcomes.filter(({ target }) => state.entries.get(target.name)?.placeholder).length;
  const which = placeholders === 1 ? '1 output is a placeholder' : `${placeholders} outputs are placeholders`;
  const warning = placeholders > 0 ? `Warning: ${which}. For real pictures, build with a provider's API key.` : '';
  if (json) {
    printJson({ spentUsd, placeholders, targets: outcomes.map(jsonOf) });
    if (warning) tell(warning);
    return;
  }
  const kept = countSteps(outcomes, 'keep');
  const failed = countSteps(outcomes, 'fail');
  const skipped = countSteps(outcomes, 'skip');
  const trouble = failed > 0 ? `, ${failed} failed, ${skipped} skipped` : '';
  const built = outcomes.length - kept - failed - skipped;
  const spent = `Bought ${countBoth(bought.size, boughtTexts.size)} for ${dollars(spentUsd)}.`;
  print(`${built} built, ${kept} up to date${trouble}. ${spent} ${warning}`.trimEnd());
}

async function runWithProgress(build: Build, steps: Step[], limit: SpendingLimit): Promise<Result> {
  const progress = startProgress('Building', steps.length - countSteps(steps, 'keep'));
  return run(build, steps, limit, (outcome) => {
    const { target, action, reason, archived } = outcome;
    progress.advance(`${verbOf(outcome)} ${target.name}`);
    if (action === 'fail') progress.note(`${target.name} failed: ${reason}`);
    if (action === 'skip') progress.note(`${target.name} is skipped: ${reason}.`);
    if (archived) progress.note(`The earlier ${target.name} is now ${archived}.`);
  }).finally(progress.stop);
}

/** Plans, confirms and builds `names` with their dependencies. The `forced` ones are regenerated. */
export async function buildTargets(
  manifest: Manifest,
  { names, forced }: { names: ReadonlySet<string>; forced: ReadonlySet<string> },
  options: BuildOptions,
): Promise<Outcome[]> {
  const state = new State(manifest.project, tell);
  const outcomes = await withApi(options, async (api) => {
    const checking = options.check ?? false;
    const build = { manifest, api, state, forced, checking, dependencies: new Dependencies(manifest, api) };
    const steps = await plan(build, withNeeds(manifest, names), !options.dryRun && !checking);
    if (checking) {
      showCheck(steps, state, options.json);
      return steps;
    }
    const notInStore = steps.filter((step) => step.notInStore);
    if (notInStore.length > 0) {
      const texts = notInStore.filter(isText).length;
      const cure = '`magicimg push` or `pull` copies them between stores; a deleted file is bought anew.';
      tell(`Keeping ${countBoth(notInStore.length - texts, texts)} that ${api.name} does not hold. ${cure}`);
    }
    const limit = new SpendingLimit(quotesOf(steps), options.maxCost);
    if (options.dryRun) {
      showPlan(steps, limit, options.json);
      return steps;
    }
    if (limit.totalUsd > 0) {
      await confirm(`Buy ${describePurchase(steps, limit)}?`, options);
      if (options.yes) tell(`Buying ${describePurchase(steps, limit)}.`);
    }
    const result = await runWithProgress(build, steps, limit);
    showResult(result, state, options.json);
    return result.outcomes;
  });
  if (countSteps(outcomes, 'fail') > 0) process.exitCode = 1;
  return outcomes;
}

export async function build(typed: string[], options: BuildOptions): Promise<void> {
  const manifest = loadManifest(process.cwd());
  await buildTargets(manifest, { names: namedTargets(manifest, typed), forced: new Set() }, options);
}
