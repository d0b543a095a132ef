/** @import { Named } from './types.ts' */
import { update } from '../state.js';
import { Button, html, visible } from '../ui.js';
import { Prompt } from './parts.js';

// What the lists of wanted and failed pictures share.

const SHORT = 280;
/** The image keys of long prompts that were unfolded. @type {Set<string>} */
export const unfolded = new Set();

/** A stranger may put anything after a harmless start, so nothing is offered for sale until its whole prompt is shown. @param {Named} picture */
export const isWhole = ({ key, recipe }) => unfolded.has(key) || visible(recipe.prompt).length <= SHORT;

/** @param {Named} picture */
export const RowPrompt = (picture) =>
  Prompt(
    isWhole(picture) ? picture.recipe.prompt : `${visible(picture.recipe.prompt).slice(0, SHORT).toWellFormed()}…`,
  );

/** @param {Named} picture */
export function ReadAll({ key }) {
  function unfold() {
    // This button is about to become the one that buys, so a second Enter must not reach it.
    const prompt = document.activeElement?.closest('li')?.querySelector('p');
    prompt?.setAttribute('tabindex', '-1');
    prompt?.focus();
    unfolded.add(key);
    update();
  }
  return Button('Read it all', unfold);
}

/** @param {string} title @param {string} about @param {boolean} isLoading @param {() => unknown} refresh */
export const Heading = (title, about, isLoading, refresh) => html`<div class="bar heading">
    <h2 tabindex="-1">${title}</h2>${Button('Refresh', refresh, { kind: 'quiet', off: isLoading })}
  </div>
  <p class="about">${about}</p>`;
