import { decodeHTMLAttribute } from 'entities/decode';
import type { Mention, Role } from './mention.ts';

const TEMPLATE = /\{\{.{0,200}?\}\}|\{%.{0,200}?%\}|\$\{.{0,200}?\}|<%.{0,200}?%>|<\?.{0,200}?\?>/gs;
/** What may follow a URL in `srcset`, such as `2x` or `400w`. Underscores stand for a template. */
const DESCRIPTOR = /^(?:[\d.]+[wxh]|_+[wxh]?|)$/;

/** A value that is one URL. */
export function wholeValue(value: string, role: Role): Mention[] {
  const url = value.trim();
  const start = value.length - value.trimStart().length;
  return url ? [{ role, url, start, end: start + url.length }] : [];
}

/** Splits as the HTML standard does: a URL ends at white space, so a comma inside it belongs to it. */
export function mentionsInSrcset(value: string): Mention[] {
  const mentions: Mention[] = [];
  // A template stays in one piece, or a part of it could pass for a URL.
  const masked = value.replace(TEMPLATE, (template) => '_'.repeat(template.length));
  const candidate = /[^\t\n\f\r ,][^\t\n\f\r ]*/g;
  for (let match = candidate.exec(masked); match; match = candidate.exec(masked)) {
    let end = candidate.lastIndex;
    while (masked[end - 1] === ',') end--;
    const comma = masked.indexOf(',', end);
    candidate.lastIndex = comma < 0 ? masked.length : comma;
    const descriptors = masked.slice(end, candidate.lastIndex).split(/\s+/);
    // A browser drops such a candidate. Its URL is only the first word of a prompt.
    const role = descriptors.every((each) => DESCRIPTOR.test(each)) ? 'picture' : 'malformed';
    mentions.push({ role, url: value.slice(match.index, end), start: match.index, end });
  }
  return mentions;
}

/** Runs `find` on an attribute's decoded value, and places its results, which must be in order, in the written one. */
export function inAttribute(written: string, offset: number, find: (value: string) => Mention[]): Mention[] {
  /** From each index of the decoded value on, how many characters further the written one is. */
  const shifts: [from: number, by: number][] = [];
  let shortened = 0;
  // The `=` is included because `&copy=1` is no entity in an attribute.
  const value = written.replace(/&#?\w+[;=]?/g, (entity, at: number) => {
    const decoded = decodeHTMLAttribute(entity);
    shortened += entity.length - decoded.length;
    if (decoded !== entity) shifts.push([at + entity.length - shortened, shortened]);
    return decoded;
  });
  let passed = 0;
  const place = (index: number): number => {
    while ((shifts[passed]?.[0] ?? Number.POSITIVE_INFINITY) <= index) passed++;
    return offset + index + (shifts[passed - 1]?.[1] ?? 0);
  };
  return find(value).map((mention) => ({ ...mention, start: place(mention.start), end: place(mention.end) }));
}
