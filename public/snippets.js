/** @import { Form, Result, State } from './types.ts' */
import { hasOwnSize, maxWidth, queryOf, ratioOf, seal, servedAs, widthOf } from './form.js';
import { cardTags, htmlTag, markdownImage, reactTag } from './snippets/languages.js';

/** The size that social networks ask for. */
const CARD = { width: 1200, height: 630 };

/** @param {string} prompt @param {string} format */
export function fileName(prompt, format) {
  const plain = prompt.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  const words = plain.match(/[a-z0-9]{1,20}/g) ?? ['picture'];
  return `${words.slice(0, 6).join('-')}.${format === 'jpeg' ? 'jpg' : format}`;
}

/** The width for dense screens. Past the original's own, a file is only heavier. */
export function sharpest(/** @type {number} */ width, /** @type {Result} */ { image, info }) {
  return Math.max(width, Math.min(width * 2, image.width, maxWidth(info.recipe.ar)));
}

/**
 * The picture's URL, and the code that embeds it. Only the size varies, so all of it shares one key and one signature.
 * @param {string} root The server's address, ending in a slash.
 * @param {Result} result
 * @param {Form} form
 * @param {State['framed']} [framed] The size that the form's preset and extras give, once that is known.
 */
export function snippetsFor(root, result, form, framed) {
  const { image, info } = result;
  const { recipe } = info;
  const { format, extension, extras } = form;
  const untouched = format === 'original';
  const served = {
    ...servedAs(form, recipe.ar),
    ...(untouched && { w: extras.w }),
    ...(extension && { format: undefined }),
    // The server's signature never expires, so it must not replace one that does.
    sig: (!extras.exp && info.sig) || extras.sig,
    tsig: framed?.tsig ?? extras.tsig,
  };
  /** @param {Record<string, string | number | undefined>} [change] */
  const at = (change) =>
    `${seal(root)}image${extension && `.${extension}`}?${queryOf(recipe, { ...served, ...change })}`;
  const width = framed?.width ?? widthOf({ ...form, ar: recipe.ar });
  const height = framed?.height ?? Math.round(width / (untouched ? image.width / image.height : ratioOf(recipe.ar)));
  const url = at();
  const picture = { url, width, height, alt: image.alt ?? recipe.prompt };
  const isFixed = hasOwnSize(form) || Boolean(extras.ar);

  /** Where the URL fixes the size, only the density can vary. */
  function variants() {
    if (untouched || extras.dpr) return { srcset: [] };
    const canDouble = width < image.width && 2 * Math.max(width, height) <= maxWidth('1:1');
    if (isFixed) return { srcset: canDouble ? [`${at({ dpr: 2 })} 2x`] : [] };
    const widths = [...new Set([Math.round(width / 2), width, sharpest(width, result)])];
    return { srcset: widths.map((w) => `${at({ w })} ${w}w`), sizes: `(max-width: ${width}px) 100vw, ${width}px` };
  }

  const saved = untouched ? image.format : format !== 'auto' ? format : image.transparent ? 'png' : 'jpeg';
  function card() {
    if (untouched) return { ...picture, width: image.width, height: image.height };
    const dpr = Number(extras.dpr ?? 1);
    if (hasOwnSize(form)) return { ...picture, width: Math.round(width * dpr), height: Math.round(height * dpr) };
    const size = { w: CARD.width, h: CARD.height, dpr: undefined };
    return { ...picture, ...CARD, url: at({ ...size, format: extension ? undefined : saved }) };
  }

  const responsive = { ...picture, ...variants() };
  const background = `${image.transparent ? '' : `${image.color} `}url("${url}") center / cover no-repeat`;
  return {
    url,
    /** @type {Record<string, string>} */
    code: {
      HTML: htmlTag(responsive),
      React: reactTag(responsive),
      Markdown: markdownImage(picture),
      CSS: `.picture {\n  aspect-ratio: ${isFixed ? `${width} / ${height}` : recipe.ar.replace(':', ' / ')};\n  background: ${background};\n}`,
      Meta: cardTags(card()),
      curl: `curl --fail --output ${fileName(recipe.prompt, saved)} '${url}'`,
    },
  };
}
