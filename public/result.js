/** @import { Result as Shown, View } from './types.ts' */
import { byDigest, problemOf, ROOT, request } from './api.js';
import { ratioOf, widthOf } from './form.js';
import { openRecord } from './gallery.js';
import { frame, weigh } from './generate.js';
import { fileName, sharpest, snippetsFor } from './snippets.js';
import { state, update } from './state.js';
import { Button, CopyButton, duration, html, money, weight } from './ui.js';

/** @param {string} name @param {View} value @param {View} note */
const Fact = (name, value, note) => html`<div><dt>${name}</dt><dd>${value}<small>${note}</small></dd></div>`;

/** @param {Shown} result @param {string} src */
function Facts({ image, asked }, src) {
  const miss = asked?.miss;
  const served = state.served?.url === src ? state.served : undefined;
  const original = `${weight(image.bytes)} ${image.format.toUpperCase()}`;
  const paid = image.costUsd > 0 ? `${money(image.costUsd)} was paid once` : 'nothing was paid';
  return html`<dl class="facts">
    ${Fact('Cache', html`<b class=${miss ? 'cost' : 'good'}>${miss ? 'Miss' : 'Hit'}</b>`, miss ? 'newly drawn' : 'from the store')}
    ${Fact('Model', image.model, `${image.width} × ${image.height}`)}
    ${Fact('Time', duration(asked?.ms ?? image.durationMs), asked ? `drawn in ${duration(image.durationMs)}` : 'when first drawn')}
    ${Fact('Bytes', served ? `${weight(served.bytes)} ${served.type.toUpperCase()}` : '…', `original ${original}`)}
    ${Fact('Cost', miss && image.costUsd > 0 ? money(image.costUsd) : 'Free', miss ? 'hits are free' : paid)}
  </dl>`;
}

/** @param {Shown} result */
function Embed(result) {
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

/** @param {Shown} result */
export function Result(result) {
  const { image } = result;
  const { prompt, ar } = result.info.recipe;
  const { format } = state.form;
  const width = widthOf({ ...state.form, ar });
  const at = (/** @type {number} */ w) => byDigest(image.digest, `ar=${ar}&w=${w}&format=${format}`);
  frame(result);
  const { framed } = state;
  const src = framed?.src ?? at(width);
  const earlier = (state.quote?.info ?? result.info).key !== result.info.key || state.quote?.problem;
  // An `<img>` does not tell why it failed.
  const explain = () => request(src).catch((error) => update({ failure: problemOf(error) }));
  const ratio = framed?.width && framed.height ? framed.width / framed.height : ratioOf(ar);
  const style = { '--ratio': ratio, '--tint': image.color, '--width': `${framed?.width ?? width}px` };
  return html`<div class="easel" style=${style}>
      <img key=${image.digest} class="frame ${image.transparent ? 'clear' : ''}" src=${src} alt=${image.alt ?? prompt}
        srcset=${framed?.src ?? `${at(sharpest(width, result))} 2x`} onLoad=${() => framed?.src || weigh(src)} onError=${explain} />
      ${earlier && html`<p class="earlier">Previous picture</p>`}
    </div>
    <div class="bar under">
      <p class="caption" dir="auto">${prompt}</p>
      ${state.token && Button('Versions', () => openRecord(image.key))}
      <a class="button" href="images/${image.digest}?format=original&dl=${fileName(prompt, image.format)}" download>Download original</a>
    </div>
    ${Facts(result, src)}${Embed(result)}`;
}
