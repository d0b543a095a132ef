/** @import { ImageRecord, Recipe, View } from '../types.ts' */
import { counted, html, visible } from '../ui.js';

/** @param {string} prompt */
export const Prompt = (prompt, kind = '') => html`<p class="words ${kind}" dir="auto">${visible(prompt)}</p>`;

/** @param {ImageRecord} record */
export const currentOf = ({ versions, current }) => versions.find(({ digest }) => digest === current);

/** @param {unknown[]} notes */
export const dotted = (notes) => notes.filter(Boolean).join(' · ');

/** The shape, and every other parameter that is not at its default. @param {Recipe} recipe */
export function parametersOf({ ar, style, model, seed, quality, res, transparent, ref, mask }) {
  return dotted([
    ar,
    style && `style ${style}`,
    model !== 'auto' && model,
    seed && `seed ${seed}`,
    quality !== 'medium' && `${quality} quality`,
    res !== '1k' && res,
    transparent && 'transparent',
    ref.length && counted(ref.length, 'reference image'),
    mask && 'an edit',
  ]);
}

/** @param {string} time */
export function Ago(time) {
  const minutes = Math.floor((Date.now() - Date.parse(time)) / 60_000);
  const hours = Math.floor(minutes / 60);
  const span = hours > 47 ? counted(Math.floor(hours / 24), 'day') : hours > 0 ? `${hours} h` : `${minutes} min`;
  return html`<time datetime=${time} title=${new Date(time).toLocaleString()}>${minutes < 1 ? 'just now' : `${span} ago`}</time>`;
}

/** @param {string} title @param {View} text @param {View} [action] */
export const Empty = (title, text, action) =>
  html`<div class="empty"><div role="status"><h3>${title}</h3><p>${text}</p></div>${action}</div>`;

/** Grey shapes in the place of a list that is on its way. @param {'tiles' | 'rows'} kind */
export const Loading = (kind) => html`<div class="${kind} ghosts" role="status">
  <span class="unseen">Loading…</span>
  ${Array.from({ length: kind === 'tiles' ? 6 : 3 }, () => html`<span class="mat waiting"></span>`)}
</div>`;

/** @param {string} name */
export const Key = (name) => html`<kbd>${name}</kbd>`;

/** @param {string} selector */
export const focusOn = (selector) => /** @type {HTMLElement | null} */ (document.querySelector(selector))?.focus();
