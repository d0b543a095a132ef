/** @import { Form, Result, State } from './types.ts' */
import { maxWidth, queryOf, ratioOf, seal, widthOf } from './form.js';

/** @type {Record<string, string>} */
const ENTITIES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };
/** @param {string} text */
const attribute = (text) => text.replace(/[&"<>]/g, (sign) => ENTITIES[sign] ?? sign);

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
 * @param {State['framed']} framed The size that the form's preset gives, once that is known.
 */
export function snippetsFor(root, result, form, framed) {
  const { image } = result;
  const { recipe, sig } = result.info;
  const { preset, format } = form;
  const alt = image.alt ?? recipe.prompt;
  const untouched = format === 'original';
  /** @param {number} w @param {number} [dpr] */
  const at = (w, dpr) =>
    `${seal(root)}image?${queryOf(recipe, { w: untouched ? undefined : w, preset, dpr, format, sig })}`;
  const width = framed?.width ?? widthOf({ ...form, ar: recipe.ar });
  const height = framed?.height ?? Math.round(width / (untouched ? image.width / image.height : ratioOf(recipe.ar)));
  const url = at(width);
  const widths = [...new Set([Math.round(width / 2), width, sharpest(width, result)])];
  const responsive = [
    `srcset="${widths.map((w) => `${attribute(at(w))} ${w}w`).join(',\n          ')}"`,
    `sizes="(max-width: ${width}px) 100vw, ${width}px"`,
  ];
  const canDouble = width < image.width && 2 * Math.max(width, height) <= maxWidth('1:1');
  const dense = canDouble ? [`srcset="${attribute(at(width, 2))} 2x"`] : [];
  const attributes = [
    `src="${attribute(url)}"`,
    ...(untouched ? [] : preset ? dense : responsive),
    `width="${width}" height="${height}"`,
    `alt="${attribute(alt)}"`,
  ];
  const saved = untouched ? image.format : format !== 'auto' ? format : image.transparent ? 'png' : 'jpeg';
  const background = `${image.transparent ? '' : `${image.color} `}url("${url}") center / cover no-repeat`;
  return {
    url,
    /** @type {Record<string, string>} */
    code: {
      HTML: `<img\n  ${attributes.join('\n  ')}>`,
      Markdown: `![${alt.replace(/[\\`*_[\]<>&!~|$]/g, '\\$&')}](${url})`,
      CSS: `.picture {\n  aspect-ratio: ${preset ? `${width} / ${height}` : recipe.ar.replace(':', ' / ')};\n  background: ${background};\n}`,
      curl: `curl --fail --output ${fileName(recipe.prompt, saved)} '${url}'`,
    },
  };
}
