import { randomInt } from 'node:crypto';
import type { Api } from '../api/client/api.ts';
import { type Info, infoSchema } from '../api/schemas.ts';
import { hasCode } from '../core/errors.ts';
import { notAPrompt } from '../core/not-a-prompt.ts';
import { digestOf } from '../storage/store.ts';
import { buildImageQuery } from '../url/build.ts';
import { MAX_SEED } from '../url/parameters.ts';
import type { ImageRequest } from '../url/parse.ts';
import { FUTURE_DIGEST, keyOf, type Recipe } from '../url/recipe.ts';
import { Fault, placed } from './faults.ts';
import type { Manifest } from './manifest.ts';
import type { Materials } from './materials.ts';
import type { Entry, State } from './state.ts';
import { type FileTarget, type PictureTarget, requestOf, type Target } from './target.ts';

export interface Build {
  manifest: Manifest;
  api: Api;
  state: State;
  materials: Materials;
  /** The targets to make anew, although nothing changed. */
  forced: ReadonlySet<string>;
  /** Only to tell what is out of date, which needs no price and so no reference in the store. */
  checking: boolean;
}

/** What to do about one target. */
export interface Step {
  target: Target;
  action: 'keep' | 'write' | 'download' | 'fetch' | 'buy' | 'regenerate' | 'fail' | 'skip';
  reason: string;
  /** Undefined until all that it needs is known. Then the step is decided again. */
  madeFrom?: string | undefined;
  /** What dependents know it by, where that is known already. */
  digest?: string | undefined;
  query?: string;
  /** Steps with one key are one picture, paid for once. */
  key?: string;
  model?: string | undefined;
  estimateUsd?: number;
  /** A picture that is kept, although this store does not hold it. */
  elsewhere?: boolean;
}

interface Standing {
  madeFrom: string | undefined;
  entry: Entry | undefined;
  /** Why the file must be made again, if it must. */
  stale: string | undefined;
}

async function standingOf(build: Build, { name, needs, kind }: Target, declared: string): Promise<Standing> {
  const digests = await Promise.all(needs.map((need) => build.materials.digest(need)));
  const madeFrom = digests.includes(undefined)
    ? undefined
    : digestOf(Buffer.from([kind, ...digests, declared].join('\n')));
  const entry = build.state.entries.get(name);
  const sha256 = await build.manifest.project.hashOf(name);
  const staleness = (): string | undefined => {
    if (!entry) return sha256 ? 'not made by this build' : 'new';
    if (!madeFrom) return 'what it needs changes';
    if (madeFrom !== entry.madeFrom) return 'changed';
    if (sha256 !== entry.sha256) return sha256 ? 'the file was edited' : 'the file is gone';
    return undefined;
  };
  return { madeFrom, entry, stale: staleness() };
}

async function decideFile(build: Build, target: FileTarget): Promise<Step> {
  const { madeFrom, entry, stale } = await standingOf(build, target, target.source);
  const reason = stale ?? (build.forced.has(target.name) ? 'asked for' : undefined);
  if (!reason) return { target, action: 'keep', reason: 'up to date', digest: entry?.sha256 };
  if (target.kind === 'content') build.materials.hold(target.name, Buffer.from(target.source));
  return { target, action: target.kind === 'content' ? 'write' : 'download', reason, madeFrom };
}

export function infoOf(api: Api, recipe: Recipe): Promise<Info> {
  return api.json(`info?${buildImageQuery({ recipe, rendition: { fit: 'cover', format: 'auto' } })}`, infoSchema);
}

/** `/info` prices only what is missing, so this asks for the same recipe with a seed that nobody has used. */
async function priceOf(api: Api, recipe: Recipe): Promise<Pick<Step, 'model' | 'estimateUsd'>> {
  const { model, estimateUsd } = await infoOf(api, { ...recipe, seed: randomInt(MAX_SEED) });
  return { model, estimateUsd };
}

interface Asking {
  request: ImageRequest;
  /** False while a reference or a part of the prompt has still to be made. The key is then a stand-in. */
  isKnown: boolean;
  /** The recipe, with a stand-in for each reference that the server may not have yet. */
  priced: Recipe;
}

async function askingOf({ materials }: Build, target: PictureTarget): Promise<Asking> {
  const { references, prompt } = target;
  const digests = await Promise.all(references.map((name) => materials.digest(name)));
  const downloads = prompt.flatMap((part) => (typeof part === 'string' ? [] : materials.digest(part.download)));
  const uploads = references.filter((name, index) => digests[index] && materials.isUpload(name));
  await Promise.all(uploads.map(materials.checkReference));
  const using = (refs: string[]): ImageRequest => requestOf(target, (name) => materials.text(name), refs);
  return {
    request: using(references.map((name, index) => digests[index] ?? digestOf(Buffer.from(name)))),
    isKnown: ![...digests, ...(await Promise.all(downloads))].includes(undefined),
    priced: using(references.map((name, index) => (!materials.isUpload(name) && digests[index]) || FUTURE_DIGEST))
      .recipe,
  };
}

async function decidePicture(build: Build, target: PictureTarget): Promise<Step> {
  const { api } = build;
  const { request, isKnown, priced } = await askingOf(build, target).catch((error: unknown) => {
    throw placed(target.place, error);
  });
  const declared = buildImageQuery({ ...request, sig: undefined, exp: undefined });
  const { madeFrom, entry, stale } = await standingOf(build, target, declared);
  const forced = build.forced.has(target.name);
  const step = { target, madeFrom, query: buildImageQuery(request), key: keyOf(request.recipe) };

  // A 400 here may only mean that a reference is not uploaded yet. If it means more, pricing says so below.
  const info = !isKnown
    ? undefined
    : await infoOf(api, request.recipe).catch((error: unknown) => {
        if (!hasCode(error, 'invalid_request')) throw error;
      });
  const image = info?.image;
  const isStandIn = image?.model === 'placeholder';

  if (forced && info && info.state !== 'missing' && info.state !== 'generating') {
    const price = await priceOf(api, priced);
    if (price.model === 'placeholder' && !isStandIn)
      throw new Fault(
        target.place,
        `${target.name} is a real picture, which no placeholder replaces. Set a provider key.`,
      );
    return { ...step, ...price, key: image?.key ?? step.key, action: 'regenerate', reason: 'asked for' };
  }
  if (info?.state === 'blocked' || info?.state === 'refused') {
    const cause = info.message ?? 'The operator deleted this picture.';
    return { target, action: 'fail', reason: `${cause} \`magicimg regenerate\` on this target tries again now.` };
  }
  // A clone has the files and not the store. Buying would replace pictures that someone chose.
  if (!forced && !stale && !entry?.placeholder && (!image || isStandIn))
    return {
      target,
      action: 'keep',
      reason: 'up to date, and not in this store',
      digest: entry?.digest,
      elsewhere: true,
    };
  if (image) {
    const { digest } = image;
    if (!stale && entry?.digest === digest) return { target, action: 'keep', reason: 'up to date', digest };
    return { ...step, action: 'fetch', reason: stale ?? 'the store has another picture', digest };
  }
  if (build.checking) return { ...step, action: 'buy', reason: stale ?? 'a placeholder' };
  const mistake = isKnown && notAPrompt(request.recipe.prompt);
  if (mistake) {
    const cure = 'Describe the picture in words. A picture to draw from goes in reference_images.';
    throw new Fault(target.place, `The prompt of ${target.name} looks like ${mistake}. ${cure}`);
  }
  const { model, estimateUsd } = info?.state === 'missing' ? info : await priceOf(api, priced);
  const reason = stale ?? (forced ? 'asked for' : model === 'placeholder' ? 'not in this store' : 'was a placeholder');
  return { ...step, action: 'buy', reason, model, estimateUsd };
}

/** Looks at the file, the state and the store. It changes none of them, and spends nothing. */
export async function decide(build: Build, target: Target): Promise<Step> {
  const step = await (target.kind === 'picture' ? decidePicture(build, target) : decideFile(build, target));
  if (step.digest) build.materials.learn(target.name, step.digest);
  return step;
}
