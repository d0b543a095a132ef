import { parse, postprocess, preprocess } from 'micromark';
import { decodeString } from 'micromark-util-decode-string';
import { mentionsInHtml } from './html.ts';
import { type Mention, shifted } from './mention.ts';

const FRONT_MATTER = /^\uFEFF?(?:(---|\+\+\+)[ \t]*(?:\r\n?|\n)(?=[\w#"'[]).*?[\r\n]\1[ \t]*(?=[\r\n]|$))?/s;
const UNPARSED_IMAGE = /!\[[^\]\n]{0,500}\]\(([^\n]{1,2000}?)\)/dy;

const identifier = (label: string): string => label.trim().replace(/\s+/g, ' ').toLowerCase().toUpperCase();

/** With a space in its URL, from a template or a prompt, an image is only text. The user should hear of it. */
function unparsedImagesIn(markdown: string, start: number, end: number): Mention[] {
  return [...markdown.slice(start, end).matchAll(/!\[/g)].flatMap(({ index }) => {
    UNPARSED_IMAGE.lastIndex = start + index;
    const [from = 0, to = 0] = UNPARSED_IMAGE.exec(markdown)?.indices?.[1] ?? [];
    const url = markdown.slice(from, to);
    return url ? [{ role: 'malformed', url, start: from, end: to }] : [];
  });
}

function mentionsInBody(markdown: string): Mention[] {
  const events = postprocess(
    parse()
      .document()
      .write(preprocess()(markdown, undefined, true)),
  );
  const found: Mention[][] = [];
  const definitions = new Map<string, Mention>();
  const shownLabels = new Set<string>();
  /** The raw HTML alone, each piece at its own position. */
  let html = '';
  let imageDepth = 0;
  let label: string | undefined;
  let defined = '';

  for (const [kind, token, context] of events) {
    const { type } = token;
    const [start, end] = [token.start.offset, token.end.offset];
    const destination = (role: Mention['role']): Mention => {
      return { role, url: decodeString(markdown.slice(start, end)), start, end };
    };
    if (type === 'image') {
      imageDepth += kind === 'enter' ? 1 : -1;
      if (kind === 'exit' && imageDepth === 0 && label !== undefined) shownLabels.add(identifier(label));
    }
    // An image within another's description is only text.
    if (kind === 'enter' || imageDepth > 1) continue;
    if (imageDepth > 0 && (type === 'labelText' || type === 'referenceString')) label = context.sliceSerialize(token);
    else if (type === 'resource') label = undefined;
    else if (type === 'resourceDestinationString') found.push([destination(imageDepth > 0 ? 'picture' : 'link')]);
    else if (type === 'definitionLabelString') defined = identifier(context.sliceSerialize(token));
    else if (type === 'definitionDestinationString' && !definitions.has(defined))
      definitions.set(defined, destination('picture'));
    else if (imageDepth > 0) continue;
    else if (type === 'htmlFlowData' || type === 'htmlTextData')
      html += ' '.repeat(Math.max(0, start - html.length)) + markdown.slice(start, end);
    else if (type === 'data') found.push(unparsedImagesIn(markdown, start, end));
  }
  found.push([...shownLabels].flatMap((shown) => definitions.get(shown) ?? []));
  return [...found.flat(), ...mentionsInHtml(html)].sort((a, b) => a.start - b.start);
}

/** The URLs of a CommonMark file, in order. An image by reference is placed at its definition. */
export function mentionsInMarkdown(text: string): Mention[] {
  const bodyStart = FRONT_MATTER.exec(text)?.[0].length ?? 0;
  return shifted(mentionsInBody(text.slice(bodyStart)), bodyStart);
}
