/** @import { Result as Shown } from '../types.ts' */
import { ROOT } from '../api.js';
import { snippetsFor } from '../snippets.js';
import { state, update } from '../state.js';
import { CopyButton, html } from '../ui.js';

/** What may keep the snippet from working on a site. @param {Shown} result @param {string} url */
function hintsFor({ info }, url) {
  const { models, form, framed } = state;
  const { searchParams, hostname } = new URL(url);
  const isLocal = /^(localhost|127\.[\d.]+|\[::1\])$/.test(hostname);
  const pasted = form.extras.sig
    ? 'Signed as in the pasted URL.'
    : 'Not signed: that works here, since the picture is stored.';
  const lacksTsig = form.preset && form.extras.text && !searchParams.has('tsig') && !state.token;
  return [
    models?.signing && (info.sig && !form.extras.exp ? 'Signed by the server.' : pasted),
    models?.signing && lacksTsig && 'Its text needs a signature. Sign in to get one.',
    models?.presetsOnly && !form.preset && 'This server allows only presets. Choose one under Options.',
    ...(framed?.ignored ?? []).map(({ reason }) => reason),
    state.snippet === 'Meta' && isLocal && `Social networks cannot reach ${hostname}. Use the server’s public address.`,
  ];
}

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
  return html`<div class="embed">
    <div class="url"><code id="url" tabindex="0">${url}</code>${CopyButton('URL', url, 'url')}</div>
    <div class="code">
      <div class="bar">
        <div class="tabs" role="group" aria-label="Snippet">${tabs}</div>
        ${CopyButton(state.snippet, text, 'snippet', 'primary')}
      </div>
      <pre id="snippet" tabindex="0">${parts}</pre>
    </div>
    ${hintsFor(result, url).map((hint) => hint && html`<p class="hint">${hint}</p>`)}
  </div>`;
}
