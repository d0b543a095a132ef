/** @type {Record<string, string>} */
const ENTITIES = { '&': '&amp;', '"': '&quot;', '<': '&lt;', '>': '&gt;' };
/** @param {string | number} text */
const attribute = (text) => String(text).replace(/[&"<>]/g, (sign) => ENTITIES[sign] ?? sign);

/** A JavaScript string that is also safe inside a `<script>` element. @param {string} text */
const literal = (text) => JSON.stringify(text).replaceAll('<', '\\u003c');

/**
 * @typedef {{ url: string, width: number, height: number, alt: string }} Picture
 * @typedef {Picture & { srcset: string[], sizes?: string }} Responsive
 */

/** @param {(string | false | undefined)[]} lines */
const indented = (lines) => lines.filter(Boolean).join('\n  ');

/** @param {Responsive} picture */
export const htmlTag = ({ url, srcset, sizes, width, height, alt }) =>
  indented([
    '<img',
    `src="${attribute(url)}"`,
    srcset.length > 0 && `srcset="${srcset.map(attribute).join(',\n          ')}"`,
    sizes && `sizes="${sizes}"`,
    `width="${width}" height="${height}"`,
    `alt="${attribute(alt)}">`,
  ]);

/** A URL needs no escapes here: its quotes and semicolons are percent-encoded. @param {Responsive} picture */
export const reactTag = ({ url, srcset, sizes, width, height, alt }) =>
  `${indented([
    '<img',
    `src="${url}"`,
    srcset.length > 0 && `srcSet="${srcset.join(',\n          ')}"`,
    sizes && `sizes="${sizes}"`,
    `width={${width}} height={${height}}`,
    `alt={${literal(alt)}}`,
  ])}\n/>`;

/** @param {Picture} picture */
export const markdownImage = ({ url, alt }) => `![${alt.replace(/[\\`*_[\]<>&!~|$]/g, '\\$&')}](${url})`;

/** @param {Picture} picture */
export const cardTags = ({ url, width, height, alt }) =>
  [
    ...Object.entries({ '': url, ':width': width, ':height': height, ':alt': alt }).map(
      ([name, value]) => `<meta property="og:image${name}" content="${attribute(value)}">`,
    ),
    '<meta name="twitter:card" content="summary_large_image">',
  ].join('\n');
