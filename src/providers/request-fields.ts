import { RECIPE_DEFAULTS } from '../url/recipe.ts';
import type { Entry, Fields } from './descriptor.ts';
import type { Abilities, ModelRequest } from './provider.ts';
import { sizeOn } from './sizes.ts';

const VARIABLES = ['prompt', 'width', 'height', 'ar', 'res', 'quality', 'seed'];
const VARIABLE = /\{(\w+)\}/g;
const MAX_DEPTH = 5;

function fill(template: unknown, values: Fields): unknown {
  if (typeof template === 'string') {
    // A variable that stands alone keeps its type, so that "{width}" is sent as a number.
    const alone = VARIABLES.find((name) => template === `{${name}}`);
    return alone ? values[alone] : template.replace(VARIABLE, (_, name: string) => String(values[name]));
  }
  if (Array.isArray(template)) return template.map((item) => fill(item, values));
  if (typeof template !== 'object' || template === null) return template;
  return Object.fromEntries(Object.entries(template).map(([name, value]) => [name, fill(value, values)]));
}

/** What the model's kind sends, without the entry's `omit` and with its `fields`. */
export function requestFields(entry: Entry, request: ModelRequest, prompt = request.recipe.prompt): Fields {
  const { ar, res, quality } = request.recipe;
  const size = sizeOn(entry.kind.grid, request.recipe);
  const usual = { prompt, ...entry.kind.fields(request, size, entry) };
  const kept = Object.entries(usual).filter(([name]) => !entry.omit?.includes(name));
  const added = fill(entry.fields, { prompt, ...size, ar, res, quality, seed: request.seed });
  return { ...Object.fromEntries(kept), ...Object(added) };
}

const SAMPLE: ModelRequest = { recipe: { ...RECIPE_DEFAULTS, prompt: '' }, seed: 0, references: [] };

/** With `omit` or `fields`, a model has an ability only if that parameter still changes its request. */
export function abilitiesOfFields(entry: Entry): Pick<Abilities, 'seed' | 'quality' | 'transparent'> {
  const sent = (recipe: Partial<ModelRequest['recipe']>, seed = 0): string =>
    JSON.stringify(requestFields(entry, { ...SAMPLE, recipe: { ...SAMPLE.recipe, ...recipe }, seed }));
  return {
    seed: sent({}, 1) !== sent({}, 2),
    quality: sent({ quality: 'low' }) !== sent({ quality: 'high' }),
    transparent: entry.kind.abilities.transparent && sent({ transparent: true }).includes('"transparent"'),
  };
}

function valueFault(value: unknown, depth: number): string | undefined {
  if (value === null) return 'cannot hold null (to leave a field out, list it in omit)';
  if (depth > MAX_DEPTH) return 'is nested too deeply';
  if (typeof value === 'object') {
    return Object.values(value)
      .map((inner) => valueFault(inner, depth + 1))
      .find(Boolean);
  }
  const text = String(value);
  // Other template languages' spellings would be sent as they are, in part.
  const misspelt =
    /\$\{\w+\}|\{\{\s*\w+\s*\}\}|\{ +\w+ *\}/.exec(text)?.[0] ??
    [...text.matchAll(VARIABLE)].find(([, name = '']) => !VARIABLES.includes(name))?.[0];
  const known = VARIABLES.map((name) => `{${name}}`).join(', ');
  return misspelt && `has no variable ${JSON.stringify(misspelt.slice(0, 40))} (there are ${known})`;
}

/** What is wrong with an entry's `omit` or `fields`, if anything. */
export function fieldsFault({ omit = [], fields = {}, ...plain }: Entry): string | undefined {
  const everything = { ...SAMPLE, recipe: { ...SAMPLE.recipe, transparent: true } };
  const optional = Object.keys(requestFields(plain, everything)).filter((name) => name !== 'prompt');
  const unsent = omit.find((name) => !optional.includes(name));
  if (unsent !== undefined) return `omit cannot hold ${JSON.stringify(unsent)}: it may hold ${optional.join(', ')}`;

  const fault = valueFault(fields, 0);
  if (fault) return `fields ${fault}`;
  const reserved = ['model', 'image', 'stream'].find((name) => name in fields);
  if (reserved) return `fields cannot set ${reserved}`;
  if ('n' in fields && fields.n !== 1)
    return 'fields cannot set n to more than 1: only one picture is kept and counted';
  if ('prompt' in fields && !String(JSON.stringify(fields.prompt)).includes('{prompt}'))
    return 'fields.prompt must hold {prompt}';
  return undefined;
}
