import type { Build, Step } from '../manifest/decide.ts';
import { loadManifest, type Manifest, namedTargets, withNeeds } from '../manifest/manifest.ts';
import { Materials } from '../manifest/materials.ts';
import { plan, spends } from '../manifest/plan.ts';
import { type Outcome, type Result, run } from '../manifest/run.ts';
import { State } from '../manifest/state.ts';
import { type ConnectOptions, withApi } from './api.ts';
import { confirm } from './confirm.ts';
import { count, dollars, print, printJson, table, tell } from './output.ts';
import { startProgress } from './progress.ts';

export interface BuildOptions extends ConnectOptions {
  dryRun?: boolean | undefined;
  yes?: boolean | undefined;
  json?: boolean | undefined;
}

const sum = (amounts: Iterable<number>): number => Math.round([...amounts].reduce((a, b) => a + b, 0) * 1e6) / 1e6;
const estimateOf = (steps: Step[]): number => sum(steps.map(({ estimateUsd = 0 }) => estimateUsd));
const having = (steps: Step[], action: Step['action']): number => steps.filter((step) => step.action === action).length;
const verbOf = ({ action, model }: Step): string => (action === 'buy' && model === 'placeholder' ? 'draw' : action);

function purchase(steps: Step[]): string {
  const keys = new Set(steps.filter((step) => spends(step) && step.model !== 'placeholder').map(({ key }) => key));
  return `${count(keys.size, 'picture')} for at most ${dollars(estimateOf(steps))}`;
}

function jsonOf(step: Outcome): object {
  const { target, reason, model, digest, archived } = step;
  return { target: target.name, action: verbOf(step), reason, model, digest, archived };
}

function showPlan(steps: Step[], json: boolean | undefined): void {
  const priced = (step: Step): object => ({ ...jsonOf(step), estimateUsd: step.estimateUsd ?? 0 });
  if (json) {
    printJson({ estimateUsd: estimateOf(steps), targets: steps.map(priced) });
    return;
  }
  const rows = steps
    .filter(({ action }) => action !== 'keep')
    .map((step) => [verbOf(step), step.target.name, step.model ?? '', dollars(step.estimateUsd ?? 0), step.reason]);
  if (rows.length > 0) print(table([['ACTION', 'TARGET', 'MODEL', 'PRICE', 'WHY'], ...rows]));
  print(`${rows.length} to build, ${having(steps, 'keep')} up to date. It would buy ${purchase(steps)}.`);
}

function showResult({ outcomes, bought }: Result, json: boolean | undefined): void {
  const spentUsd = sum(bought.values());
  if (json) {
    printJson({ spentUsd, targets: outcomes.map(jsonOf) });
    return;
  }
  const [kept, failed, skipped] = [having(outcomes, 'keep'), having(outcomes, 'fail'), having(outcomes, 'skip')];
  const trouble = failed > 0 ? `, ${failed} failed, ${skipped} skipped` : '';
  const built = outcomes.length - kept - failed - skipped;
  print(
    `${built} built, ${kept} up to date${trouble}. Bought ${count(bought.size, 'picture')} for ${dollars(spentUsd)}.`,
  );
}

async function runWithProgress(build: Build, steps: Step[]): Promise<Result> {
  const progress = startProgress('Building', steps.length - having(steps, 'keep'));
  return run(build, steps, (outcome) => {
    const { target, action, reason, archived } = outcome;
    progress.advance(`${verbOf(outcome)} ${target.name}`);
    if (action === 'fail') progress.note(`${target.name} failed: ${reason}`);
    if (action === 'skip') progress.note(`${target.name} is skipped: ${reason}.`);
    if (archived) progress.note(`The earlier ${target.name} is now ${archived}.`);
  }).finally(progress.stop);
}

/** Plans, asks and builds `names` with what they need. The `forced` ones are made anew. */
export async function buildTargets(
  manifest: Manifest,
  { names, forced }: { names: ReadonlySet<string>; forced: ReadonlySet<string> },
  options: BuildOptions,
): Promise<Outcome[]> {
  const state = new State(manifest.project);
  const outcomes = await withApi(options, async (api) => {
    const build = { manifest, api, state, forced, materials: new Materials(manifest, api) };
    const steps = await plan(build, withNeeds(manifest, names), !options.dryRun);
    const elsewhere = steps.filter((step) => step.elsewhere).length;
    if (elsewhere > 0) {
      const cure = '`magicimg push` or `pull` copies pictures between stores; a deleted file is bought anew.';
      tell(`Keeping ${count(elsewhere, 'picture')} that ${api.name} does not hold. ${cure}`);
    }
    if (options.dryRun) {
      showPlan(steps, options.json);
      return steps;
    }
    if (estimateOf(steps) > 0) await confirm(`Buy ${purchase(steps)}?`, options);
    const result = await runWithProgress(build, steps);
    showResult(result, options.json);
    return result.outcomes;
  });
  if (having(outcomes, 'fail') > 0) process.exitCode = 1;
  return outcomes;
}

export async function build(typed: string[], options: BuildOptions): Promise<void> {
  const manifest = loadManifest(process.cwd());
  await buildTargets(manifest, { names: namedTargets(manifest, typed), forced: new Set() }, options);
}
