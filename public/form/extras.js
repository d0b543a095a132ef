/** @import { Form } from '../types.ts' */
import { without } from '../form.js';
import { edit } from '../generate.js';
import { state, update } from '../state.js';
import { Button, html } from '../ui.js';

/** Parameters that stop working when another is removed. @type {Record<string, string[]>} */
const TIED = { sig: ['exp'], exp: ['sig'] };

/** @param {string} label @param {Partial<Form>} removal */
function Chip(label, removal) {
  function remove() {
    edit(removal);
    document.getElementById('prompt')?.focus();
  }
  return html`<li key=${label}>
    <button type="button" title=${label} aria-label="Remove ${label}" onClick=${remove}><code>${label}</code></button>
  </li>`;
}

/** The parameters in force that have no control of their own, and what a pasted URL had that was left out. */
export function Extras() {
  const { mask, extension, extras } = state.form;
  const notes = state.linkNotes ?? [];
  const chips = [
    mask && Chip(`mask=${mask.slice(0, 8)}${mask.length > 8 ? '…' : ''}`, { mask: '' }),
    extension && Chip(`.${extension}`, { extension: '' }),
    ...Object.entries(extras).map(([name, value]) =>
      Chip(`${name}=${value}`, { extras: without(extras, [name, ...(TIED[name] ?? [])]) }),
    ),
  ].filter(Boolean);
  const list = html`<h2>Also in the URL</h2><ul>${chips}</ul>`;
  const leftOut = html`<div class="bar">
    <div role="status">${notes.map((note) => html`<p class="hint">${note}</p>`)}</div>
    ${Button('Dismiss', () => update({ linkNotes: undefined }), { kind: 'quiet' })}
  </div>`;
  return html`<div class="extras">${chips.length > 0 && list}${notes.length > 0 && leftOut}</div>`;
}
