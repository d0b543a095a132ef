import { z } from 'zod';
import { nearestShape, ratioOf, SHAPES, type Shape } from '../url/recipe.ts';
import type { Entry, Fields, Kind, ModelSpec } from './descriptor.ts';
import type { Abilities, ModelRequest, Reference } from './provider.ts';
import { requestFields } from './request-fields.ts';
import type { Grid, Size } from './sizes.ts';

// An aggregator serves many vendors' models, and each model names its inputs differently.

const MAX_REFERENCES = 16;
/** The values that a model can be given. */
const ROLES = [
  'prompt',
  'size',
  'width',
  'height',
  'aspectRatio',
  'resolution',
  'seed',
  'quality',
  'background',
  'references',
  'reference',
  'control',
] as const;
/** They would buy several pictures, or keep fal from storing the result. */
const FORBIDDEN = ['num_images', 'num_outputs', 'max_images', 'sync_mode'];
const PATH = /^\w[\w.-]*(\/\w[\w.-]*)+(:\w+)?$/;

interface Extras {
  /** The model's own name for each value that it takes. */
  inputs?: Partial<Record<(typeof ROLES)[number], string>>;
  /** The values of `aspectRatio` that it takes, if not all. It is sent the nearest. */
  shapes?: Shape[];
  /** The model that is called in its place when there are references. */
  withReferences?: string;
}
export type AggregatorSpec = ModelSpec & Extras;
type AggregatorEntry = Entry & Extras;

const INPUTS = `must give the model's own name for some of ${ROLES.join(', ')}, such as {"seed": "seed"}`;
const SHAPE_LIST = `must list some of ${SHAPES.join(', ')}`;
const MODEL_PATH = 'must be a model such as fal-ai/flux-2/turbo/edit';

export const ENTRY_FIELDS = {
  inputs: z
    .partialRecord(
      z.enum(ROLES),
      z
        .string(INPUTS)
        .trim()
        .regex(/^[a-z]([\w.-]{0,62}\w)?$/i, INPUTS),
      INPUTS,
    )
    .exactOptional(),
  shapes: z.array(z.enum(SHAPES, SHAPE_LIST), SHAPE_LIST).min(1, SHAPE_LIST).exactOptional(),
  withReferences: z.string(MODEL_PATH).trim().regex(PATH, MODEL_PATH).exactOptional(),
};

/** The model as the aggregator names it, without `<family>:`. */
export function pathOf({ id, provider, withReferences }: AggregatorEntry, hasReferences = false): string {
  return (hasReferences && withReferences) || id.slice(provider.family.length + 1);
}

export const dataUrlOf = ({ type, bytes }: Reference): string => `data:${type};base64,${bytes.toString('base64')}`;

/** A `control` input takes the last reference, and the others go to `references` or `reference`. */
function referenceFields({ inputs = {} }: AggregatorEntry, all: unknown[]): Fields {
  const others = inputs.control ? all.slice(0, -1) : all;
  return {
    ...(inputs.control && all.length > 0 && { [inputs.control]: all.at(-1) }),
    ...(inputs.references && others.length > 0 && { [inputs.references]: others }),
    ...(inputs.reference && others.length > 0 && { [inputs.reference]: others[0] }),
  };
}

/** The model's whole input. `references` are the request's, each in the form that the aggregator takes. */
export function inputOf(entry: AggregatorEntry, request: ModelRequest, references: unknown[]): Fields {
  const { prompt, ...rest } = requestFields(entry, request);
  return { [entry.inputs?.prompt ?? 'prompt']: prompt, ...rest, ...referenceFields(entry, references) };
}

/** The names that the model may be sent and does not have, as a message for `doctor`. */
export function unknownInputs(entry: AggregatorEntry, known: string[]): string | undefined {
  const names = [...Object.values(entry.inputs ?? {}), ...Object.keys(entry.fields ?? {})];
  const unknown = names.filter((name) => name !== 'prompt' && !known.includes(name) && !entry.omit?.includes(name));
  if (unknown.length === 0) return undefined;
  return `lists no input ${unknown.join(' or ')} for ${entry.id}. Correct its inputs in MODELS_FILE`;
}

function fields({ recipe, seed }: ModelRequest, size: Size, { inputs = {}, shapes }: AggregatorEntry): Fields {
  const values: Fields = {
    size,
    ...size,
    aspectRatio: nearestShape(ratioOf(recipe.ar), shapes),
    resolution: recipe.res.toUpperCase(),
    seed,
    quality: recipe.quality,
    background: recipe.transparent ? 'transparent' : 'opaque',
  };
  return Object.fromEntries(
    Object.entries(inputs).flatMap(([role, name]) => (role in values ? [[name, values[role]]] : [])),
  );
}

function abilitiesOf({ inputs = {} }: AggregatorEntry): Abilities {
  const single = [inputs.reference, inputs.control].filter(Boolean).length;
  return {
    seed: Boolean(inputs.seed),
    quality: Boolean(inputs.quality),
    transparent: Boolean(inputs.background),
    res: inputs.size || inputs.width || inputs.resolution ? ['1k', '2k'] : ['1k'],
    maxReferences: inputs.references ? MAX_REFERENCES : single,
  };
}

function faultOf(entry: AggregatorEntry): string | undefined {
  const { id, provider, inputs = {}, fields: added = {} } = entry;
  const { family } = provider;
  if (!id.toLowerCase().startsWith(`${family}:`) || !PATH.test(pathOf(entry)))
    return `id must be ${family}: and then the model as ${provider.name} names it, such as ${provider.settings.model.default}`;
  if (!entry.inputs) return `inputs is needed for a new model: it ${INPUTS}`;
  if (inputs.reference && inputs.references) return 'inputs can have reference or references, but not both';
  const names = Object.values({ prompt: 'prompt', ...inputs });
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) return `inputs names ${repeated} twice`;
  const forbidden = FORBIDDEN.find((name) => names.includes(name) || (name in added && added[name] !== 1));
  return forbidden && `${forbidden} cannot be set: one picture is bought, and then fetched`;
}

/** The one kind of an aggregator. Each entry's `inputs` give its request and its abilities. */
export function aggregatorKind(name: string, grid: Grid): Kind {
  return {
    name,
    abilities: { seed: true, quality: true, transparent: true, res: ['1k', '2k'], maxReferences: MAX_REFERENCES },
    grid,
    format: 'jpeg',
    // Keeps a request with many references to about 15 MB.
    maxMegapixels: 9,
    fields,
    abilitiesOf,
    faultOf,
  };
}
