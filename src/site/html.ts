import { Tokenizer } from 'htmlparser2';
import { inAttribute, mentionsInSrcset, wholeValue } from './attribute.ts';
import { mentionsInCss } from './css.ts';
import { type Mention, type Role, shifted } from './mention.ts';

type Attributes = Map<string, { written: string; start: number }>;

const SRCSETS = new Set(['srcset', 'data-srcset', 'imagesrcset']);
const SOURCES = new Set(['src', 'data-src', 'poster', 'background']);
/** Their `src` is a page or a recording. */
const NOT_PICTURES = new Set(['iframe', 'frame', 'video', 'audio', 'source', 'track']);
const CARD = /^(og:image(:url|:secure_url)?|twitter:image(:src)?|image|thumbnail(url)?|msapplication-tileimage)$/;

const keywordIn = (attributes: Attributes, name: string): string =>
  attributes.get(name)?.written.trim().toLowerCase() ?? '';

function roleOfLink(attributes: Attributes): Role {
  const rel = keywordIn(attributes, 'rel');
  if (/\bstylesheet\b/.test(rel)) return attributes.has('integrity') ? 'hashed-stylesheet' : 'stylesheet';
  if (rel === 'canonical') return 'canonical';
  if (rel === 'image_src') return 'card';
  // Without `as`, a prefetch is most often of the next page.
  return /\b(icon|image)\b/.test(rel) || keywordIn(attributes, 'as') === 'image' ? 'picture' : 'link';
}

/** The role of an attribute that holds one URL. */
function roleOf(tag: string, name: string, attributes: Attributes): Role | undefined {
  if (tag === 'script') return name === 'src' ? 'script' : undefined;
  if (NOT_PICTURES.has(tag) && (name === 'src' || name === 'data-src')) return 'link';
  if (SOURCES.has(name) || (tag === 'object' && name === 'data')) return 'picture';
  if (tag === 'meta' && name === 'content') {
    const kinds = ['property', 'name', 'itemprop'].map((each) => keywordIn(attributes, each));
    return kinds.some((kind) => CARD.test(kind)) ? 'card' : kinds.includes('og:url') ? 'canonical' : undefined;
  }
  if (name !== 'href' && name !== 'xlink:href') return undefined;
  if (tag === 'link') return roleOfLink(attributes);
  if (tag === 'base') return 'base';
  return tag === 'image' || tag === 'feimage' ? 'picture' : 'link';
}

function mentionsInTag(tag: string, attributes: Attributes): Mention[] {
  return [...attributes].flatMap(([name, { written, start }]) => {
    if (name === 'style') return inAttribute(written, start, mentionsInCss);
    if (SRCSETS.has(name)) return inAttribute(written, start, mentionsInSrcset);
    const role = roleOf(tag, name, attributes);
    return role ? inAttribute(written, start, (value) => wholeValue(value, role)) : [];
  });
}

/** The URLs of a page, in order. It builds no tree, so its time is linear however the tags nest. */
export function mentionsInHtml(html: string): Mention[] {
  const found: Mention[][] = [];
  let tag = '';
  let attributes: Attributes = new Map();
  let name = '';
  let value = { written: '', start: 0 };
  let svgDepth = 0;
  const nameAt = (start: number, end: number): string => html.slice(start, end).toLowerCase();
  const ignore = (): void => {};
  function text(start: number, end: number): void {
    if (tag === 'style') found.push(shifted(mentionsInCss(html.slice(start, end)), start));
  }

  // Entities are decoded later, by `inAttribute`, which keeps track of their positions.
  const tokenizer = new Tokenizer(
    { decodeEntities: false },
    {
      onopentagname(start, end) {
        tag = nameAt(start, end);
        attributes = new Map();
      },
      onattribname(start, end) {
        name = nameAt(start, end);
        value = { written: '', start: end };
      },
      onattribdata(start, end) {
        value = { written: html.slice(start, end), start };
      },
      onattribend() {
        if (!attributes.has(name)) attributes.set(name, value);
      },
      onopentagend() {
        if (tag === 'svg') svgDepth++;
        if (attributes.size > 0) found.push(mentionsInTag(tag, attributes));
      },
      onselfclosingtag() {
        found.push(mentionsInTag(tag, attributes));
        if (svgDepth > 0) tag = '';
      },
      onclosetag(start, end) {
        if (svgDepth > 0 && nameAt(start, end) === 'svg') svgDepth--;
        tag = '';
      },
      isInForeignContext: () => svgDepth > 0,
      ontext: text,
      oncdata: (start, end, endOffset) => text(start, end - endOffset),
      onattribentity: ignore,
      ontextentity: ignore,
      oncomment: ignore,
      ondeclaration: ignore,
      onprocessinginstruction: ignore,
      onend: ignore,
    },
  );
  tokenizer.write(html);
  tokenizer.end();
  return found.flat();
}
