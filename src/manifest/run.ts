import { buyPicture } from '../api/client/buy.ts';
import { InReview, isInReview } from '../api/client/in-review.ts';
import { AS_A_KEPT_FILE } from '../api/client/kept-file.ts';
import type { SpendingLimit } from '../api/client/spending-limit.ts';
import { UserError } from '../core/user-error.ts';
import { currentVersion, PLACEHOLDER } from '../records/record.ts';
import { digestOf } from '../storage/store.ts';
import { parseImageQuery } from '../url/parse.ts';
import { decide } from './decide.ts';
import { download } from './download.ts';
import { formatOfName } from './parameters.ts';
import { failed, skipped, spends } from './plan.ts';
import { TextPurchases } from './run-text.ts';
import { inDependencyOrder } from './schedule.ts';
import type { Build, Step } from './step.ts';
import type { Target } from './target.ts';

export interface Outcome extends Step {
  /** Where the replaced file was archived. */
  archived?: string | undefined;
}

export interface Result {
  outcomes: Outcome[];
  /** What each picture that this build bought cost, by digest. */
  bought: Map<string, number>;
  /** The same for texts, by key. */
  boughtTexts: Map<string, number>;
}

interface Output {
  bytes: Buffer;
  type?: string;
  digest?: string;
  model?: string | undefined;
}

interface Purchase {
  digest: string;
  costUsd: number;
  /** The picture itself, if the purchase returned it. */
  picture?: Output;
}

/** Runs a plan within the spending limit. A target that fails skips only those that depend on it. */
export async function run(
  build: Build,
  steps: Step[],
  spendingLimit: SpendingLimit,
  onOutcome: (outcome: Outcome) => void,
): Promise<Result> {
  const { api, manifest, dependencies, state } = build;
  const planned = new Map(steps.map((step) => [step.target, step]));
  const bought = new Map<string, number>();
  const texts = new TextPurchases(build, spendingLimit);
  const uploadsOf = (target: Target): string[] =>
    'references' in target ? target.references.filter((name) => dependencies.isUpload(name)) : [];

  async function regenerate(key: string, maxCostUsd: number): Promise<Purchase> {
    const { digest = '', model, costUsd = 0 } = currentVersion(await api.regenerate(key, maxCostUsd)) ?? {};
    if (model !== PLACEHOLDER) bought.set(digest, costUsd);
    return { digest, costUsd };
  }

  async function buy(query: string, maxCostUsd: number): Promise<Purchase> {
    const { picture, costUsd } = await buyPicture(api, query, maxCostUsd, AS_A_KEPT_FILE);
    const { digest, model } = picture;
    if (model !== PLACEHOLDER) bought.set(digest, costUsd);
    return { digest, costUsd, picture };
  }

  /** The digest of each purchase, by the key that it was quoted under. */
  const purchases = new Map<string, Promise<string>>();

  /** The first target of a picture buys it and the others wait, so that its share of the limit is used once. */
  async function pay({ action, key = '', query = '' }: Step, quotedKey: string): Promise<Omit<Purchase, 'costUsd'>> {
    const earlier = purchases.get(quotedKey);
    if (earlier) return { digest: await earlier };
    const purchase = spendingLimit.spend(quotedKey, (limit) =>
      action === 'regenerate' ? regenerate(key, limit) : buy(query, limit),
    );
    const digest = purchase.then((made) => made.digest);
    purchases.set(quotedKey, digest);
    await digest;
    return purchase;
  }

  /** Fetches by digest, a route that never buys. */
  async function fetchStored(digest: string, query: string): Promise<Output> {
    const rendition = query.replace(/^prompt=[^&]*&/, '');
    // No CDN should answer for the server: it may hold the bytes from before refining.
    const response = await api.request(`images/${digest}?${rendition}&t=${Date.now()}`, { headers: AS_A_KEPT_FILE });
    if (isInReview(response)) throw new InReview();
    const { headers } = response;
    const bytes = Buffer.from(await response.arrayBuffer());
    return { bytes, digest, type: headers.get('content-type') ?? '', model: headers.get('x-image-model') ?? '' };
  }

  /** `/images/<digest>` ignores presets and the focus, so this asks by the recipe, with leave to spend nothing. */
  async function fetchCurrent(digest: string, query: string): Promise<Output> {
    const picture = await api.picture(query, 0, AS_A_KEPT_FILE);
    if (picture.review) throw new InReview();
    if (picture.digest === digest) return picture;
    throw new UserError('The store changed during the build. Build again.');
  }

  async function make(step: Step, quotedKey: string): Promise<Output> {
    const { target, digest = '', query = '' } = step;
    if ('source' in target) return { bytes: dependencies.buffered(target.name) ?? (await download(target.source)) };
    if (spends(step)) for (const name of uploadsOf(target)) await dependencies.upload(name);
    if (target.kind === 'text') return texts.make(step, quotedKey);
    const source = spends(step) ? await pay(step, quotedKey) : { digest };
    const fetch = step.focus || parseImageQuery(query).rendition.preset ? fetchCurrent : fetchStored;
    const picture = source.picture ?? (await fetch(source.digest, query));
    if (picture.type === `image/${formatOfName(target.name)}`) return picture;
    throw new UserError(`The original is ${picture.type}. It is stored: rename the target, or drop format: original.`);
  }

  async function runStep(plannedStep: Step): Promise<Outcome> {
    const { target } = plannedStep;
    const isSettled = (step: Step): boolean => step.action === 'keep' || step.action === 'fail';
    const step = isSettled(plannedStep) || plannedStep.madeFrom ? plannedStep : await decide(build, target);
    if (isSettled(step)) return step;
    if (!step.madeFrom || (spends(step) && !spends(plannedStep)))
      throw new UserError('The store or a file changed during the build. Build again.');
    const { bytes, digest, model } = await make(step, plannedStep.key ?? '');
    const archived = await manifest.project.write(target.name, bytes);
    const sha256 = digestOf(bytes);
    const placeholder = model === PLACEHOLDER || undefined;
    const text = target.kind === 'text' || undefined;
    state.set(target.name, { sha256, text, madeFrom: step.madeFrom, digest, placeholder, focus: step.focus });
    dependencies.setDigest(target.name, digest ?? sha256);
    return { ...step, reason: plannedStep.reason, digest, model, archived };
  }

  // Admin requests come first, so that a wrong token stops the build before it spends.
  if (steps.some(({ action }) => action === 'regenerate')) await api.request('admin/usage?days=1');
  for (const name of steps.filter(spends).flatMap(({ target }) => uploadsOf(target))) {
    if (await dependencies.digest(name)) await dependencies.upload(name);
  }
  const outcomes = await inDependencyOrder<Outcome>([...planned.keys()], async (target, before) => {
    const step = planned.get(target) as Step;
    const outcome = skipped(target, before) ?? (await runStep(step).catch((error: unknown) => failed(target, error)));
    if (step.action !== 'keep') onOutcome(outcome);
    return outcome;
  }).finally(() => state.save());
  return { outcomes, bought, boughtTexts: texts.bought };
}
