/** @import { Card as Drawn, Current, Panel } from './types.ts' */
import { json, ROOT, request } from '../api.js';
import { queryOf, seal } from '../form.js';
import { cardTags } from '../snippets/languages.js';
import { state } from '../state.js';
import { Alert, Button, CopyButton, html } from '../ui.js';
import { askAgain, lookup } from './lookup.js';
import { amend, draftOf, recipeOf } from './panels.js';
import { Board, Columns, NeedsToken, Select, withValue } from './parts.js';

const EXAMPLE = 'presets:\n  og: {w: 1200, h: 630, format: jpeg, text: {}}';

/** @type {ReturnType<typeof lookup<Drawn>>} */
const cardLookup = lookup();
let lastSrc = '';

/** Only `/image` draws a card. With a cost limit of 0 it cannot buy. @param {string} query @param {string} digest @param {AbortSignal} signal @returns {Promise<Drawn>} */
async function draw(query, digest, signal) {
  const [info, response] = await Promise.all([
    json(`info?${query}`, { signal }),
    request(`image?${query}`, { headers: { 'X-Max-Cost-Usd': '0' }, signal }),
  ]);
  const blob = await response.blob();
  const { width, height } = await createImageBitmap(blob);
  signal.throwIfAborted();
  URL.revokeObjectURL(lastSrc);
  lastSrc = URL.createObjectURL(blob);
  return { digest, src: lastSrc, width, height, info };
}

/** @param {string} query @param {Drawn} card @param {string} alt */
function Copy(query, { info: { sig, tsig }, width, height }, alt) {
  const url = `${seal(ROOT)}image?${query}${sig ? `&sig=${sig}` : ''}${tsig ? `&tsig=${tsig}` : ''}`;
  const tags = cardTags({ url, width, height, alt });
  return html`<div>
      <code class="source" id="card-url" tabindex="0">${url}</code>${CopyButton('card URL', url, 'card-url')}
    </div>
    <div>
      <pre class="source" id="card-tags" tabindex="0">${tags}</pre>${CopyButton('tags', tags, 'card-tags', 'primary')}
    </div>`;
}

const NoPreset = () => html`<div class="explained">
  <h3>Cards need a preset with a text slot</h3>
  <p>A card is this picture with a title on it, for links that are shared. It costs nothing.
    Add this to <code>magicimg.theme.yaml</code>, restart the server, and reload this page:</p>
  <pre class="source" id="card-preset" tabindex="0">${EXAMPLE}</pre>
  ${CopyButton('preset', EXAMPLE, 'card-preset')}
</div>`;

/** @param {Panel} panel @param {Current} image */
export function Card(panel, image) {
  const presets = state.theme?.cards ?? [];
  const draft = draftOf(image);
  const preset = draft.preset ?? presets[0];
  if (!preset) return NoPreset();
  const recipe = recipeOf(panel);
  const mayWrite = state.token !== '' || !state.models?.signing;
  const text = mayWrite ? (draft.text ?? '').trim().toWellFormed() : '';
  const query = queryOf(recipe, { preset }) + (text && `&${seal(String(new URLSearchParams({ text })))}`);
  const question = `${query} ${image.digest} ${state.token}`;
  const { answer, earlier, problem } = cardLookup(question, (signal) => draw(query, image.digest, signal));
  const card = earlier?.digest === image.digest ? earlier : undefined;
  const picture = card && html`<img src=${card.src} alt="The card" />`;
  const board = Board(card ? card.width / card.height : 1200 / 630, picture, {
    class: `sheet ${card ? '' : 'waiting'}`,
    'aria-busy': !answer,
  });
  const ignored = answer?.info.ignored?.find(({ name }) => name === 'text')?.reason;
  const usual = panel.inReview
    ? 'Others see this card once the picture is approved.'
    : 'Any title is free. To move the crop, set the focus.';
  return Columns(Alert(problem, Button('Try again', askAgain)) ?? board, [
    html`<div>
      <label for="card-text">Title</label>
      <input id="card-text" maxlength="200" dir="auto" autocomplete="off" placeholder="Winter notes" aria-describedby="card-hint"
        value=${draft.text ?? ''} onInput=${withValue((typed) => amend(draft, { text: typed }))} />
      <p class="hint ${ignored ? 'bad' : ''}" id="card-hint" aria-live="polite">${ignored ?? usual}</p>
    </div>`,
    !mayWrite && NeedsToken('This server signs its URLs, so a title'),
    presets.length > 1 && Select('Preset', 'card-preset', preset, presets, (name) => amend(draft, { preset: name })),
    // A signature fits one text, so an earlier answer's must not be copied.
    card && html`<div class="copies" inert=${!answer}>${Copy(query, card, text || (image.alt ?? recipe.prompt))}</div>`,
  ]);
}
