/** @import { Form, Offer, Recipe, Shape } from './types.ts' */

/** @type {Shape[]} */
export const SHAPES = ['21:9', '16:9', '3:2', '4:3', '1:1', '3:4', '2:3', '9:16', '9:21'];
export const QUALITIES = /** @type {const} */ (['low', 'medium', 'high']);
export const RESOLUTIONS = /** @type {const} */ (['1k', '2k']);
export const FORMATS = /** @type {const} */ (['auto', 'avif', 'webp', 'jpeg', 'png', 'original']);
export const MAX_SEED = 4294967295;
const MAX_SIDE = 4096;

/** @param {Shape} shape */
export function ratioOf(shape) {
  const [width, height] = shape.split(':');
  return Number(width) / Number(height);
}

/** The widest rendition whose height the server also allows. @param {Shape} shape */
export const maxWidth = (shape) => Math.floor(MAX_SIDE * Math.min(1, ratioOf(shape)));

/** @param {Form} form */
export const widthOf = (form) => Math.min(form.w, maxWidth(form.ar));

/** What is missing or out of range takes its default. What has no control goes to `extras`. @param {string} query @returns {Form} */
export function readForm(query) {
  const given = new URLSearchParams(query);
  /** @type {<T>(name: string, choices: readonly T[], fallback: T) => T} */
  const oneOf = (name, choices, fallback) => choices.find((one) => one === given.get(name)?.toLowerCase()) ?? fallback;
  /** @type {(name: string, min: number, max: number, fallback: number) => number} */
  const whole = (name, min, max, fallback) => {
    const value = Number(given.get(name) || Number.NaN);
    return Number.isInteger(value) && value >= min && value <= max ? value : fallback;
  };
  const form = {
    prompt: given.get('prompt') ?? '',
    model: given.get('model')?.toLowerCase() || 'auto',
    seed: whole('seed', 0, MAX_SEED, 0),
    ar: oneOf('ar', SHAPES, '1:1'),
    quality: oneOf('quality', QUALITIES, 'medium'),
    res: oneOf('res', RESOLUTIONS, '1k'),
    transparent: given.get('transparent') === 'true',
    ref: [...(given.get('ref')?.match(/[0-9a-f]{64}/g) ?? [])].slice(0, 16),
    mask: /^(outside|[0-9a-f]{64})$/.exec(given.get('mask')?.toLowerCase() ?? '')?.[0] ?? '',
    style: given.get('style')?.toLowerCase() ?? '',
    preset: given.get('preset')?.toLowerCase() ?? '',
    w: whole('w', 16, MAX_SIDE, 800),
    format: oneOf('format', FORMATS, 'auto'),
    extension: oneOf('extension', ['jpg', 'jpeg', 'png', 'webp', 'avif'], ''),
  };
  /** Whether the control would lose something of the value. @type {Record<string, boolean>} */
  const lossy = {
    ar: given.get('ar') !== form.ar,
    w: given.get('w') !== String(form.w) || given.has('h') || form.preset !== '',
    // A stated default wins over a preset.
    format: form.format === 'auto' && form.preset !== '',
  };
  return { ...form, extras: Object.fromEntries([...given].filter(([name]) => !(name in form) || lossy[name])) };
}

const DEFAULTS = readForm('');

/** Escapes what `encodeURIComponent` leaves, and could end a URL in Markdown, CSS or a shell. @param {string} url */
export const seal = (url) => url.replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

/** @param {string} text */
const encode = (text) => seal(encodeURIComponent(text.toWellFormed())).replaceAll('%20', '+').replaceAll('%3A', ':');

/**
 * It always writes `ar`, so that editing the size cannot change the picture.
 * @param {Recipe} recipe @param {Record<string, string | number | undefined>} [rest] Empty values are left out.
 */
export function queryOf(recipe, rest = {}) {
  const changed = /** @type {const} */ (['mask', 'model', 'quality', 'ref', 'res', 'seed', 'style', 'transparent'])
    .filter((name) => String(recipe[name] ?? '') !== String(DEFAULTS[name]))
    .map((name) => [name, recipe[name]]);
  return Object.entries({ prompt: recipe.prompt, ar: recipe.ar, ...Object.fromEntries(changed), ...rest })
    .filter(([name, value]) => name === 'prompt' || (value ?? '') !== '')
    .map(([name, value]) => `${encode(name)}=${encode(String(value))}`)
    .join('&');
}

/** Whether something takes the place of the Width control. @param {Form} form */
export const hasOwnSize = ({ preset, extras }) => Boolean(preset || extras.w || extras.h);

/** How the form serves a picture of that shape. @param {Form} form @returns {Record<string, string | number | undefined>} */
export const servedAs = (form, ar = form.ar) => ({
  preset: form.preset,
  w: hasOwnSize(form) ? undefined : widthOf({ ...form, ar }),
  h: form.extras.h,
  format: form.format === 'auto' ? undefined : form.format,
  ...without(form.extras, ar === form.ar ? [] : ['ar']),
});

/** The query of the page's own address. @param {Form} form */
export function pageQuery(form) {
  const w = hasOwnSize(form) || form.w === DEFAULTS.w ? form.extras.w : form.w;
  const query = queryOf(form, { ...servedAs(form), w, extension: form.extension });
  return query === queryOf(DEFAULTS) ? '' : `?${query}`;
}

/** @template T @param {Record<string, T>} values @param {string[]} names */
export const without = (values, names) =>
  Object.fromEntries(Object.entries(values).filter(([name]) => !names.includes(name)));

/** Applies a change, and drops the extras that it outdates. @param {Form} before @param {Partial<Form>} change @returns {Form} */
export function withChange(before, change) {
  const form = { ...before, ...change };
  const outdated = [
    ...(queryOf(form) === queryOf(before) ? [] : ['sig', 'exp', 'tsig']),
    ...(form.extras.text === before.extras.text ? [] : ['tsig']),
    ...(form.preset === before.preset ? [] : ['w', 'h', 'format', 'tsig']),
    ...(form.ar === before.ar ? [] : ['ar']),
    ...(form.format === before.format ? [] : ['format']),
  ].filter((name) => form.extras[name] === before.extras[name]);
  const extension = form.format === before.format ? form.extension : '';
  return { ...form, extension, extras: without(form.extras, outdated) };
}

/** @param {Form} form @returns {Form} */
export const nextTake = (form) => ({ ...form, seed: (form.seed + 1) % (MAX_SEED + 1) });

/** The change to another model, less what that model cannot do. @param {Form} form @param {Offer} offer */
export function withModel(form, { id, abilities }) {
  return {
    model: id,
    transparent: form.transparent && abilities.transparent,
    quality: abilities.quality ? form.quality : DEFAULTS.quality,
    res: abilities.res.includes(form.res) ? form.res : DEFAULTS.res,
  };
}
