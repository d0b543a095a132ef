import { decimal, textual } from './values.ts';

/** A place in a picture, from 0, 0 at its top left to 1, 1 at its bottom right. */
export interface Point {
  x: number;
  y: number;
}

const SIDES = new Map<string, Point>([
  ['center', { x: 0.5, y: 0.5 }],
  ['top', { x: 0.5, y: 0 }],
  ['bottom', { x: 0.5, y: 1 }],
  ['left', { x: 0, y: 0.5 }],
  ['right', { x: 1, y: 0.5 }],
]);
const share = decimal(0, 1).read;

/** Reads `0.5x0.33`, or a word such as `top`. */
export function readPoint(text: string): Point | undefined {
  const [x, y, ...more] = text.split(/[x×]/i, 3).map((part) => share(part.trim()));
  return x !== undefined && y !== undefined && more.length === 0 ? { x, y } : SIDES.get(text.toLowerCase());
}

/** Four decimals are finer than a pixel. */
export function pointText({ x, y }: Point): string {
  return `${Number(x.toFixed(4))}x${Number(y.toFixed(4))}`;
}

export const GRAVITY = textual(
  '`center`, `top`, `bottom`, `left`, `right`, `auto`, or a point such as `0.5x0.33`',
  (text) => {
    const word = text.toLowerCase();
    if (word === 'auto' || SIDES.has(word)) return word;
    const point = readPoint(text);
    return point && pointText(point);
  },
);

/** Six digits, or eight if it is not opaque. */
export const HEX_COLOR = textual('a colour in hex: `rgb`, `rrggbb` or `rrggbbaa`', (text) => {
  const [, digits] = /^#?([0-9a-f]{3}|[0-9a-f]{6}|[0-9a-f]{8})$/.exec(text.toLowerCase()) ?? [];
  return digits?.length === 3 ? digits.replace(/./g, '$&$&') : digits?.replace(/^(.{6})ff$/, '$1');
});

const MAX_FILE_NAME_LENGTH = 100;

export const FILE_NAME = textual('a file name with a letter or digit in it', (text) => {
  const safe = text.slice(0, 10 * MAX_FILE_NAME_LENGTH).replace(/[^\p{L}\p{M}\p{N} ._()+,&-]/gu, '');
  const start = [...safe.replace(/^[ .]+/, '').replace(/ +/g, ' ')].slice(0, MAX_FILE_NAME_LENGTH).join('');
  return /[\p{L}\p{N}]/u.test(start) ? start.replace(/[ .]+$/, '') : undefined;
});
