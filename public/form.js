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

/** What is missing or out of range takes its default. @param {string} query @returns {Form} */
export function readForm(query) {
  const given = new URLSearchParams(query);
  /** @type {<T>(name: string, choices: readonly T[], fallback: T) => T} */
  const oneOf = (name, choices, fallback) => choices.find((one) => one === given.get(name)?.toLowerCase()) ?? fallback;
  /** @type {(name: string, min: number, max: number, fallback: number) => number} */
  const whole = (name, min, max, fallback) => {
    const value = Number(given.get(name) || Number.NaN);
    return Number.isInteger(value) && value >= min && value <= max ? value : fallback;
  };
  return {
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
  };
}

const DEFAULTS = readForm('');

/** Escapes what `encodeURIComponent` leaves, and could end a URL in Markdown, CSS or a shell. @param {string} url */
export const seal = (url) => url.replace(/[!'()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`);

/**
 * It always writes `ar`, so that editing the size cannot change the picture.
 * @param {Recipe} recipe
 * @param {{ w?: number, preset?: string, dpr?: number, format?: string, sig?: string }} [rest]
 */
export function queryOf(recipe, { w, preset, dpr, format, sig } = {}) {
  const changed = /** @type {const} */ (['mask', 'model', 'quality', 'ref', 'res', 'seed', 'style', 'transparent'])
    .filter((name) => String(recipe[name] ?? '') !== String(DEFAULTS[name]))
    .map((name) => [name, recipe[name]]);
  const served = Object.entries({
    ...(preset ? { preset, dpr } : { w }),
    format: format === 'auto' ? undefined : format,
    sig,
  });
  return [['prompt', recipe.prompt.toWellFormed()], ['ar', recipe.ar], ...changed, ...served]
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${seal(encodeURIComponent(String(value)))}`)
    .join('&')
    .replaceAll('%20', '+')
    .replaceAll('%3A', ':');
}

/** The query of the page's own address. @param {Form} form */
export function pageQuery(form) {
  const query = queryOf(form, {
    w: form.w === DEFAULTS.w ? undefined : form.w,
    preset: form.preset,
    format: form.format,
  });
  return query === queryOf(DEFAULTS) ? '' : `?${query}`;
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
