/** @import { InputEvent, View } from '../types.ts' */
/** @import { Current, Panel, Point } from './types.ts' */
import { askToSignIn } from '../session.js';
import { state } from '../state.js';
import { Button, html, money, roundUp } from '../ui.js';
import { Picture } from './picture.js';

/** A tab's body: the picture, and the controls beside or below it. @param {View} picture @param {View} controls */
export const Columns = (picture, controls) =>
  html`<div class="columns"><div>${picture}</div><div class="side">${controls}</div></div>`;

/** @param {Panel} panel @param {Current} image @param {{ alt?: string, style?: object }} [options] */
export const Large = ({ inReview }, { digest }, options) =>
  Picture(digest, { side: 1200, isPrivate: inReview, ...options });

/** A box of that shape, as large as the panel allows. @param {number} ratio @param {View} body @param {object} [attributes] */
export const Board = (ratio, body, attributes) =>
  html`<div class="board"><div class="sheet" style=${{ '--ratio': ratio }} ...${attributes}>${body}</div></div>`;

/** Shown to those who are not signed in. @param {string} what Such as "Saving the focus". */
export function NeedsToken(what) {
  if (state.token) return null;
  return html`<div class="note"><p>${what} needs the admin token.</p>${Button('Sign in', askToSignIn)}</div>`;
}

/** @param {number} usd */
export const PriceTag = (usd) => html` <small>${usd > 0 ? money(roundUp(usd)) : 'free'}</small>`;

/** @param {(value: string) => void} act */
export const withValue = (act) => (/** @type {InputEvent} */ event) => act(event.currentTarget.value);

/**
 * @template {string} T
 * @param {string} label @param {string} id @param {T} value @param {readonly T[]} values @param {(value: T) => void} pick
 */
export function Select(label, id, value, values, pick) {
  return html`<div>
    <label for=${id}>${label}</label>
    <select id=${id} value=${value} onChange=${withValue((chosen) => pick(/** @type {T} */ (chosen)))}>
      ${values.map((one) => html`<option value=${one}>${one}</option>`)}
    </select>
  </div>`;
}

/** @param {number} share */
export const clamp = (share) => Math.min(1, Math.max(0, share));

/** Where the pointer is in the element that listens. @param {MouseEvent} event @returns {Point} */
export function pointOf({ currentTarget, clientX, clientY }) {
  const { left, top, width, height } = /** @type {Element} */ (currentTarget).getBoundingClientRect();
  return { x: (clientX - left) / width, y: (clientY - top) / height };
}

/** @type {Record<string, [number, number]>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Where an arrow key moves a point: by 1%, or by 10% with Shift. Undefined for another key. @param {Point} point @param {KeyboardEvent} event */
export function movedByKey({ x, y }, event) {
  const arrow = ARROWS[event.key];
  if (!arrow || event.altKey || event.ctrlKey || event.metaKey) return undefined;
  event.preventDefault();
  const step = event.shiftKey ? 0.1 : 0.01;
  return { x: clamp(x + arrow[0] * step), y: clamp(y + arrow[1] * step) };
}

/** @param {number} share */
export const percent = (share) => `${Math.round(share * 100)}%`;
