import { textRecordOf } from '../api/client/texts.ts';
import { hasCode } from '../core/errors.ts';
import { Fault, withPlace } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { PLACEHOLDER } from '../records/record.ts';
import {
  currentText,
  DEFAULT_MAX_TOKENS,
  MAX_TEXT_PROMPT_BYTES,
  standingFailure,
  type TextRecipe,
  type TextRecord,
  textDigest,
  textKeyOf,
} from '../records/text.ts';
import { readText } from './files.ts';
import type { Entry } from './state.ts';
import type { Build, Step } from './step.ts';
import type { TextTarget } from './text-target.ts';

/** About twice what a token of English takes. A text that runs longer is stopped by the agreed limit. */
const BYTES_PER_TOKEN = 8;

export const fileOfText = (text: string): Buffer => Buffer.from(`${text}\n`);

interface Resolved {
  recipe: TextRecipe;
  /** False while an input is not built yet. Its name then stands in for it, and the key is provisional. */
  isKnown: boolean;
  /** With room for the inputs that are not built yet. */
  promptBytes: number;
}

async function resolve({ dependencies, manifest }: Build, target: TextTarget): Promise<Resolved> {
  const { prompt: parts, appended, references, options } = target;
  const inserted = parts.flatMap((part) => (typeof part === 'string' ? [] : part.download));
  const unbuilt: string[] = [];
  for (const name of [...inserted, ...appended, ...references])
    if (!(await dependencies.digest(name))) unbuilt.push(name);
  const uploads = references.filter((name) => dependencies.isUpload(name) && !unbuilt.includes(name));
  await Promise.all(uploads.map(dependencies.checkReference));

  let prompt = parts.map((part) => (typeof part === 'string' ? part : dependencies.text(part.download))).join('');
  for (const name of appended) {
    if (prompt.length <= MAX_TEXT_PROMPT_BYTES) prompt += `\n\n--- ${name} ---\n${dependencies.text(name)}`;
  }
  // A pasted no-break space looks like a plain one, and must not buy the text again.
  prompt = prompt
    .trim()
    .normalize('NFC')
    .replace(/[\u00a0\u202f]/g, ' ');
  if (!prompt) throw new UserError(`The prompt of ${target.name} is empty. Say what to write.`);
  let promptBytes = Buffer.byteLength(prompt);
  if (promptBytes > MAX_TEXT_PROMPT_BYTES)
    throw new UserError(
      `The prompt and inputs of ${target.name} are over ${MAX_TEXT_PROMPT_BYTES / 1000} KB. Shorten them.`,
    );
  for (const name of unbuilt.filter((each) => !references.includes(each))) {
    const input = manifest.targets.get(name);
    promptBytes +=
      input?.kind === 'text' ? (input.options.maxTokens ?? DEFAULT_MAX_TOKENS) * BYTES_PER_TOKEN : Infinity;
  }
  const images = await Promise.all(
    references.map(async (name) => (await dependencies.digest(name)) ?? textDigest(name)),
  );
  const recipe = { ...options, prompt, images };
  return { recipe, isKnown: unbuilt.length === 0, promptBytes: Math.min(promptBytes, MAX_TEXT_PROMPT_BYTES) };
}

/** Git may check a file out with other line endings. That is no edit. */
function isAsBuilt({ manifest }: Build, name: string, entry: Entry): boolean {
  try {
    return textDigest(readText(manifest.project, name)) === entry.sha256;
  } catch {
    return false;
  }
}

/** Why the file must be made again, if it must. `key` is undefined while it is provisional. */
async function stalenessOf(build: Build, name: string, key: string | undefined): Promise<string | undefined> {
  const entry = build.state.entries.get(name);
  const sha256 = await build.manifest.project.hashOf(name);
  if (!entry) return sha256 ? 'not made by this build' : 'new';
  if (!key) return 'what it needs changes';
  if (key !== entry.madeFrom) return 'changed';
  if (!sha256) return 'the file is gone';
  return sha256 === entry.sha256 || isAsBuilt(build, name, entry) ? undefined : 'the file was edited';
}

async function lookUp({ api, checking, forced }: Build, name: string, key: string): Promise<TextRecord | undefined> {
  return textRecordOf(api, key).catch((error: unknown) => {
    if (forced.has(name) && hasCode(error, 'store_damaged')) return undefined;
    // A check in CI may have no admin token. It then goes by the files alone.
    if (checking && hasCode(error, 'unauthorized', 'not_found')) return undefined;
    throw error;
  });
}

async function checkPicturesAreStored({ api, dependencies }: Build, target: TextTarget): Promise<void> {
  for (const name of target.references.filter((each) => !dependencies.isUpload(each))) {
    const digest = await dependencies.digest(name);
    if (!digest || (await api.has(`images/${digest}`))) continue;
    const cure = 'Copy it here with `magicimg push` or `pull`, or delete the file to buy a new one.';
    throw new Fault(target.place, `${target.name} needs ${name}, which is not in this store. ${cure}`);
  }
}

async function decideOrThrow(build: Build, target: TextTarget): Promise<Step> {
  const { name, options } = target;
  const { recipe, isKnown, promptBytes } = await resolve(build, target).catch((error: unknown) => {
    throw withPlace(target.place, error);
  });
  const key = textKeyOf(recipe);
  const madeFrom = isKnown ? key : undefined;
  const record = isKnown ? await lookUp(build, name, key) : undefined;
  const stored = currentText(record);
  const entry = build.state.entries.get(name);
  const stale = await stalenessOf(build, name, madeFrom);
  const forced = build.forced.has(name) && isKnown;
  const step = { target, key, madeFrom, text: { recipe } };
  const keep: Step = { target, action: 'keep', reason: 'up to date', digest: entry?.sha256 };

  if (!forced && stored) {
    const file = fileOfText(stored.text);
    if (!stale && entry?.sha256 === textDigest(String(file))) return keep;
    build.dependencies.buffer(name, file);
    return { ...step, action: 'fetch', reason: stale ?? 'the store has another text', model: stored.model };
  }
  // A fresh Git clone has the files but not the store. Buying would replace texts that someone chose.
  if (!forced && !stale && !entry?.placeholder)
    return { ...keep, reason: 'up to date, and not in this store', notInStore: true };
  const failure = !forced && standingFailure(record, Date.now());
  if (failure)
    return {
      target,
      action: 'fail',
      reason: `${failure.message} \`magicimg regenerate\` on this target tries again now.`,
    };
  if (build.checking) return { ...step, action: 'buy', reason: stale ?? 'a placeholder' };

  const query = { promptBytes, images: recipe.images.length, maxTokens: options.maxTokens, model: options.model };
  const price = await build.api.call('priceText', { query });
  if (price.model === PLACEHOLDER) {
    if (forced && (stored || (!stale && !entry?.placeholder)))
      throw new Fault(target.place, `${name} is a real text, which no placeholder replaces. Set a provider key.`);
    return stale ? { ...step, ...price, action: 'buy', reason: stale } : keep;
  }
  await checkPicturesAreStored(build, target);
  if (!forced) return { ...step, ...price, action: 'buy', reason: stale ?? 'was a placeholder' };
  const text = { recipe, regenerateAfter: record?.attempts ?? 0 };
  return { ...step, ...price, text, action: 'regenerate', reason: 'asked for' };
}

/** Compares the file, the state and the store, without changing them or spending. */
export function decideText(build: Build, target: TextTarget): Promise<Step> {
  return decideOrThrow(build, target).catch((error: unknown) => {
    if (hasCode(error, 'invalid_request')) throw new Fault(target.modelPlace, (error as Error).message);
    if (hasCode(error, 'store_damaged')) return { target, action: 'fail', reason: (error as Error).message };
    if (!hasCode(error, 'not_found')) throw error;
    throw new UserError(`${build.api.name} writes no texts. It needs an ADMIN_TOKEN, and this release of magicimg.`);
  });
}
