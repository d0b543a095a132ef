import { at, Fault, type Place } from '../core/faults.ts';
import { UserError } from '../core/user-error.ts';
import { MAX_TEXT_IMAGES, MOST_TOKENS, type TextRecipe, textModelSchema } from '../records/text.ts';
import type { Expanded, Field } from './expand.ts';
import type { Files } from './files.ts';
import { type Part, readPrompt } from './prompt.ts';
import { isTextName } from './schema.ts';

/** A file that a text model writes. */
export interface TextTarget extends Pick<Expanded, 'name' | 'pattern' | 'place'> {
  kind: 'text';
  needs: string[];
  prompt: Part[];
  /** The inputs that are appended to the prompt. */
  appended: string[];
  /** The inputs that are pictures, which the model is shown. */
  references: string[];
  options: Omit<TextRecipe, 'prompt' | 'images'>;
  /** Where a model that cannot be used is reported. */
  modelPlace: Place;
}

const FIELDS = ['prompt', 'inputs', 'model', 'max_tokens'];
const PICTURE_NAME = /\.(png|jpe?g|webp|avif)$/i;

function readModel({ values: [text], place }: Field): string | undefined {
  const model = text?.trim();
  if (!model || /^auto$/i.test(model)) return undefined;
  if (textModelSchema.safeParse(model).success) return model;
  throw new Fault(place, 'model must be the id of one text model, such as gpt-6-luna.');
}

function readMaxTokens({ values: [text], place }: Field): number | undefined {
  if (text === undefined) return undefined;
  if (/^\d+$/.test(text.trim()) && Number(text) >= 1 && Number(text) <= MOST_TOKENS) return Number(text);
  throw new Fault(place, `max_tokens must be a whole number from 1 to ${MOST_TOKENS}.`);
}

/** Undefined for a target that is no text. `defaults` are for pictures, so none applies. */
export function textTargetOf({ name, pattern, place, own, bindings }: Expanded, files: Files): TextTarget | undefined {
  const [prompt, inputs, model, maxTokens] = FIELDS.map((key) => own.find((field) => field.key === key));
  if (!isTextName(name)) {
    if (maxTokens) throw new Fault(maxTokens.place, 'max_tokens is for a target that ends in .md or .txt. Remove it.');
    return undefined;
  }
  const [typed] = prompt?.values ?? [];
  if (!prompt || typed === undefined) throw new UserError(`${pattern} needs a prompt, content or download.`);
  const extra = own.find(({ key }) => !FIELDS.includes(key));
  if (extra) throw new Fault(extra.place, `${extra.key} is for pictures. A text takes ${FIELDS.join(', ')}.`);

  const { parts, uses } = at(prompt.place, () => readPrompt(typed, bindings, files));
  if (parts.every((part) => typeof part === 'string' && !part.trim()))
    throw new Fault(prompt.place, `The prompt of ${name} is empty. Say what to write.`);
  const names = inputs
    ? at(inputs.place, () => [...new Set(inputs.values.map((each) => files.require(each.trim())))])
    : [];
  const references = names.filter((input) => PICTURE_NAME.test(input));
  if (references.length > MAX_TEXT_IMAGES)
    throw new UserError(`A text may be shown at most ${MAX_TEXT_IMAGES} pictures.`);
  return {
    kind: 'text',
    name,
    pattern,
    place,
    needs: [...new Set([...uses, ...names])],
    prompt: parts,
    appended: names.filter((input) => !references.includes(input)),
    references,
    options: {
      format: /\.md$/i.test(name) ? 'markdown' : 'plain',
      model: model && readModel(model),
      maxTokens: maxTokens && readMaxTokens(maxTokens),
    },
    modelPlace: model?.place ?? place,
  };
}
