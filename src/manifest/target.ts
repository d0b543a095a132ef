import { at, Fault, type Place } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { MAX_PROMPT_LENGTH, MAX_REFERENCES } from '../url/parameters.ts';
import { type ImageRequest, parsePairs } from '../url/parse.ts';
import type { Pair } from '../url/query.ts';
import { cleanText } from '../url/values.ts';
import type { Expanded, Field } from './expand.ts';
import type { Files } from './files.ts';
import { controlWords, type Images, imagesOf, namesIn } from './images.ts';
import { pairsOf, withDefaults } from './parameters.ts';
import { type Part, readPrompt } from './prompt.ts';
import { type TextTarget, textTargetOf } from './text-target.ts';

interface Common extends Pick<Expanded, 'name' | 'pattern' | 'place'> {
  /** Every target and file that it depends on. */
  needs: string[];
}

export interface PictureTarget extends Common, Images {
  kind: 'picture';
  pairs: Pair[];
  prompt: Part[];
  /** Where a model that cannot be used is reported. */
  modelPlace: Place;
}

/** `source` is the text, or the URL. */
export type FileTarget = Common & { kind: 'content' | 'download'; source: string };

export type Target = PictureTarget | TextTarget | FileTarget;

/** What the picture asks of `/image`, given the text of its downloads and the digests of its references. */
export function requestOf(target: PictureTarget, textOf: (name: string) => string, digests: string[]): ImageRequest {
  const own = cleanText(
    target.prompt.map((part) => (typeof part === 'string' ? part : textOf(part.download))).join(''),
  );
  const prompt = own + controlWords(target.controls);
  const { length } = [...prompt];
  if (own === '') throw new UserError(`The prompt of ${target.name} is empty. Say what to draw.`);
  if (length > MAX_PROMPT_LENGTH)
    throw new UserError(`The prompt comes to ${length} characters. Shorten it to ${MAX_PROMPT_LENGTH}.`);
  const request = parsePairs([...target.pairs, ['prompt', prompt]]);
  const [refs, mask] =
    typeof target.mask === 'object' ? [digests.slice(0, -1), digests.at(-1)] : [digests, target.mask];
  const ref = [...request.recipe.ref, ...refs];
  if (ref.length > MAX_REFERENCES) throw new UserError(`A picture may draw from at most ${MAX_REFERENCES} images.`);
  return { ...request, recipe: { ...request.recipe, ref, ...(mask && { mask }) } };
}

function fileTarget({ name, pattern, place, own }: Expanded, source: Field, files: Files): FileTarget {
  const extra = own.find((field) => field !== source && field.key !== 'inputs');
  if (extra) throw new Fault(extra.place, `${extra.key} cannot go with ${source.key}. Remove one of them.`);
  const common = { name, pattern, place, needs: namesIn(own, 'inputs', files) };
  const [text = ''] = source.values;
  if (source.key === 'content') return { ...common, kind: 'content', source: text };
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol) || url.username || url.password)
    throw new Fault(source.place, 'download must be a URL that starts with https:// or http://, with no password.');
  return { ...common, kind: 'download', source: url.href };
}

/** Checks one target against the project's files and the rules of `/image`. */
export function targetOf(expanded: Expanded, files: Files): Target {
  const { name, pattern, place, own, bindings } = expanded;
  const source = own.find(({ key }) => key === 'content' || key === 'download');
  if (source) return fileTarget(expanded, source, files);
  const written = textTargetOf(expanded, files);
  if (written) return written;

  const fields = withDefaults(expanded);
  const field = fields.find(({ key }) => key === 'prompt');
  const [text] = field?.values ?? [];
  if (!field || text === undefined) throw new UserError(`${pattern} needs a prompt, content or download.`);
  const pairs = pairsOf(name, fields);
  const { parts, uses } = at(field.place, () => readPrompt(text, bindings, files));
  const images = imagesOf(fields, files);
  const { references } = images;
  const needs = [...new Set([...uses, ...references, ...namesIn(fields, 'inputs', files)])];
  const modelPlace = fields.find(({ key }) => key === 'model' || key === 'provider')?.place ?? place;
  const common = { name, pattern, place, needs };
  const target: PictureTarget = { ...common, kind: 'picture', pairs, prompt: parts, ...images, modelPlace };
  // Only to check it now. A download's name stands in for its text.
  requestOf(target, String, references);
  return target;
}
