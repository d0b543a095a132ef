/** @import { State } from './types.ts' */
import { readForm } from './form.js';
import { loadHistory, loadToken } from './storage.js';

/** @type {State} */
export const state = {
  // The rest of the address is added once the server has read it.
  form: { ...readForm(location.search), extras: {} },
  token: loadToken(),
  history: loadHistory(),
  running: new Set(),
  previews: new Map(),
  snippet: 'HTML',
};

export const changes = new EventTarget();

/** Changes the state, and draws the page again. @param {Partial<State>} [change] */
export function update(change) {
  Object.assign(state, change);
  changes.dispatchEvent(new Event('change'));
}
