/** @import { Result as Shown, View } from './types.ts' */
import { byDigest, problemOf, request } from './api.js';
import { ratioOf, widthOf } from './form.js';
import { frame, weigh } from './generate.js';
import { Embed } from './snippets/panel.js';
import { fileName, sharpest } from './snippets.js';
import { state, update } from './state.js';
import { Button, duration, html, money, visible, weight } from './ui.js';
import { openRecord } from './views.js';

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
export function Result(result) {
  const { image } = result;
  const { prompt, ar } = result.info.recipe;
  const { format } = state.form;
  const width = widthOf({ ...state.form, ar });
  // A digest's URL ignores the stored focus.
  const gravity = image.focus ? `&gravity=${image.focus.x}x${image.focus.y}` : '';
  const at = (/** @type {number} */ w) => byDigest(image.digest, `ar=${ar}&w=${w}&format=${format}${gravity}`);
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
      <p class="caption" dir="auto">${visible(prompt)}</p>
      ${Button('Change…', () => openRecord(image.key, { recipe: result.info.recipe }))}
      <a class="button" href="images/${image.digest}?format=original&dl=${fileName(prompt, image.format)}" download>Download original</a>
    </div>
    ${Facts(result, src)}${Embed(result)}`;
}
