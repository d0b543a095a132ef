/** @import { Result as Shown } from '../types.ts' */
import { ROOT } from '../api.js';
import { snippetsFor } from '../snippets.js';
import { state, update } from '../state.js';
import { CopyButton, html } from '../ui.js';

/** @param {Shown} result */
export function Embed(result) {
  const { url, code } = snippetsFor(ROOT, result, state.form, state.framed);
  const text = code[state.snippet] ?? '';
  const tabs = Object.keys(code).map(
    (name) =>
      html`<button type="button" aria-pressed=${name === state.snippet} onClick=${() => update({ snippet: name })}>${name}</button>`,
  );
  const parts = text
    .split(/(https?:\/\/[^\s"')]+)/)
    .map((part, index) => (index % 2 ? html`<span>${part}</span>` : part));
  const signing = result.info.sig
    ? 'Signed by the server.'
    : 'Not signed: that works here, since the picture is stored.';
  return html`<div class="embed">
    <div class="url"><code id="url" tabindex="0">${url}</code>${CopyButton('URL', url, 'url')}</div>
    <div class="code">
      <div class="bar">
        <div class="tabs" role="group" aria-label="Snippet">${tabs}</div>
        ${CopyButton(state.snippet, text, 'snippet', 'primary')}
      </div>
      <pre id="snippet" tabindex="0">${parts}</pre>
    </div>
    ${state.models?.signing && html`<p class="hint">${signing}</p>`}
    ${state.models?.presetsOnly && !state.form.preset && html`<p class="hint">This server allows only presets. Choose one under Options.</p>`}
  </div>`;
}
