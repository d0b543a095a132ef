import { WAITS_FOR_REVIEW } from '../api/client/in-review.ts';
import { infoOf, quote } from '../api/client/quote.ts';
import { hasCode } from '../core/errors.ts';
import { Fault, withPlace } from '../core/faults.ts';
import { notAPrompt } from '../core/not-a-prompt.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { digestOf } from '../storage/store.ts';
import { pointText } from '../url/appearance.ts';
import { buildImageQuery } from '../url/build.ts';
import type { ImageRequest } from '../url/parse.ts';
import { FUTURE_DIGEST, keyOf, type Recipe } from '../url/recipe.ts';
import { decideText } from './decide-text.ts';
import { quotePicture } from './future-prompt.ts';
import type { Entry } from './state.ts';
import type { Build, Step } from './step.ts';
import { type FileTarget, type PictureTarget, requestOf, type Target } from './target.ts';

interface Freshness {
  madeFrom: string | undefined;
  entry: Entry | undefined;
  /** Why the file must be made again, if it must. */
  stale: string | undefined;
}

async function freshnessOf(build: Build, { name, needs, kind }: Target, declared: string): Promise<Freshness> {
  const digests = await Promise.all(needs.map((need) => build.dependencies.digest(need)));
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
  const { madeFrom, entry, stale } = await freshnessOf(build, target, target.source);
  const reason = stale ?? (build.forced.has(target.name) ? 'asked for' : undefined);
  if (!reason) return { target, action: 'keep', reason: 'up to date', digest: entry?.sha256 };
  if (target.kind === 'content') build.dependencies.buffer(target.name, Buffer.from(target.source));
  return { target, action: target.kind === 'content' ? 'write' : 'download', reason, madeFrom };
}

interface ResolvedRequest {
  request: ImageRequest;
  /** False while a reference or a part of the prompt is not built yet. The image key is then provisional. */
  isKnown: boolean;
  /** The recipe to price, with `FUTURE_DIGEST` for each reference that the server may not have yet. */
  priced: Recipe;
}

async function resolveRequest({ dependencies }: Build, target: PictureTarget): Promise<ResolvedRequest> {
  const { references, prompt } = target;
  const digests = await Promise.all(references.map((name) => dependencies.digest(name)));
  const downloads = prompt.flatMap((part) => (typeof part === 'string' ? [] : dependencies.digest(part.download)));
  const uploads = references.filter((name, index) => digests[index] && dependencies.isUpload(name));
  await Promise.all(uploads.map(dependencies.checkReference));
  const withReferences = (refs: string[]): ImageRequest => requestOf(target, (name) => dependencies.text(name), refs);
  const stored = references.map((name, index) => (!dependencies.isUpload(name) && digests[index]) || FUTURE_DIGEST);
  return {
    request: withReferences(references.map((name, index) => digests[index] ?? digestOf(Buffer.from(name)))),
    isKnown: ![...digests, ...(await Promise.all(downloads))].includes(undefined),
    priced: withReferences(stored).recipe,
  };
}

async function decidePicture(build: Build, target: PictureTarget): Promise<Step> {
  const { api } = build;
  const { request, isKnown, priced } = await resolveRequest(build, target).catch((error: unknown) => {
    throw withPlace(target.place, error);
  });
  const { preset } = request.rendition;
  // A 400 here may only mean that a reference is not uploaded yet. Any other cause comes up again in `quote`.
  const info = !isKnown
    ? undefined
    : await infoOf(api, request.recipe, preset).catch((error: unknown) => {
        if (!hasCode(error, 'invalid_request')) throw error;
      });
  const image = info?.image;
  const isPlaceholder = image?.model === PLACEHOLDER;

  const fingerprint = preset && (info ?? (await infoOf(api, priced, preset))).presetFingerprint;
  const declared =
    buildImageQuery({ ...request, sig: undefined, exp: undefined, tsig: undefined }) + (fingerprint ?? '');
  const { madeFrom, entry, stale } = await freshnessOf(build, target, declared);
  const forced = build.forced.has(target.name);
  const step = { target, madeFrom, query: buildImageQuery(request), key: keyOf(request.recipe) };

  if (forced && info && !['missing', 'generating', 'review'].includes(info.state)) {
    const price = await quote(api, priced);
    const cause = `${target.name} is a real picture, which no placeholder replaces.`;
    if (price.model === PLACEHOLDER && !isPlaceholder) throw new Fault(target.place, `${cause} Set a provider key.`);
    return { ...step, ...price, key: image?.key ?? step.key, action: 'regenerate', reason: 'asked for' };
  }
  if (info?.state === 'blocked' || info?.state === 'refused') {
    const cause = info.message ?? 'The operator deleted this picture.';
    return { target, action: 'fail', reason: `${cause} \`magicimg regenerate\` on this target tries again now.` };
  }
  // A fresh Git clone has the files but not the store. Buying would replace pictures that someone chose.
  if (!forced && !stale && !entry?.placeholder && (!image || isPlaceholder)) {
    const reason = 'up to date, and not in this store';
    return { target, action: 'keep', reason, digest: entry?.digest, notInStore: true };
  }
  if (info?.state === 'review') return { target, action: 'fail', reason: WAITS_FOR_REVIEW };
  if (image) {
    const { digest } = image;
    const focus = image.focus && pointText(image.focus);
    const refocused = entry?.focus === focus ? undefined : 'its focus changed';
    const reason = stale ?? (entry?.digest === digest ? refocused : 'the store has another picture');
    if (!reason) return { target, action: 'keep', reason: 'up to date', digest };
    return { ...step, action: 'fetch', reason, digest, focus };
  }
  if (build.checking) return { ...step, action: 'buy', reason: stale ?? 'a placeholder' };
  const mistake = isKnown && notAPrompt(request.recipe.prompt);
  if (mistake) {
    const cure = 'Describe the picture in words. A picture to draw from goes in reference_images.';
    throw new Fault(target.place, `The prompt of ${target.name} looks like ${mistake}. ${cure}`);
  }
  const { model, estimateUsd } = info?.state === 'missing' ? info : await quotePicture(build, target, priced);
  const reason = stale ?? (forced ? 'asked for' : model === PLACEHOLDER ? 'not in this store' : 'was a placeholder');
  return { ...step, action: 'buy', reason, model, estimateUsd };
}

function decideByKind(build: Build, target: Target): Promise<Step> {
  if (target.kind === 'picture') return decidePicture(build, target);
  return target.kind === 'text' ? decideText(build, target) : decideFile(build, target);
}

/** Compares the file, the state and the store, without changing them or spending. */
export async function decide(build: Build, target: Target): Promise<Step> {
  const step = await decideByKind(build, target);
  if (step.digest) build.dependencies.setDigest(target.name, step.digest);
  return step;
}
