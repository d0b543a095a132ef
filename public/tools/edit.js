/** @import { Info, Recipe, View } from '../types.ts' */
/** @import { Current, Panel } from './types.ts' */
import { infoOf, mayGoOn, PATIENCE_MS, problemOf, request } from '../api.js';
import { queryOf } from '../form.js';
import { remember, watch } from '../generate.js';
import { state } from '../state.js';
import { Button, html, money, roundUp } from '../ui.js';
import { askAgain, lookup } from './lookup.js';
import { amend, draftOf, openPanel, recipeOf, run, shown } from './panels.js';
import { PriceTag, Select, withValue } from './parts.js';

// What Redraw and Extend share: the prompt, the model, the price and the purchase.

/**
 * @typedef {object} Edit
 * @property {string} verb The label of the button.
 * @property {Recipe['ar']} ar
 * @property {string} mask What is priced: `outside`, or a digest.
 * @property {string} [obstacle] Why it cannot be bought yet.
 * @property {() => Promise<string>} [sendMask] Gives the mask that is bought.
 * @property {() => void} [drawn] Called once the edit is stored.
 */

/** @type {ReturnType<typeof lookup<Info>>} */
const priceLookup = lookup();

/** Makes one request that may spend, and then only watches `/info`. @param {Recipe} recipe @param {number} maxUsd */
async function purchase(recipe, maxUsd) {
  try {
    const init = { headers: { 'X-Max-Cost-Usd': String(maxUsd) }, signal: AbortSignal.timeout(PATIENCE_MS) };
    await (await request(`image?${queryOf(recipe, { format: 'original' })}`, init)).body?.cancel();
  } catch (error) {
    if (!mayGoOn(error)) throw error;
    if (problemOf(error).code === 'unreachable' && (await infoOf(recipe)).state === 'missing') throw error;
  }
  return watch(recipe);
}

/** @param {Panel} panel @param {Recipe} recipe @param {number} maxUsd @param {Edit} edit */
function buy(panel, recipe, maxUsd, { sendMask, drawn }) {
  return run(panel, 'edit', async () => {
    const info = await purchase(sendMask ? { ...recipe, mask: await sendMask() } : recipe, maxUsd);
    remember(info);
    drawn?.();
    const { image } = info;
    if (!image || shown !== panel) return;
    openPanel(image.key, { recipe: info.recipe, tab: 'Versions', source: panel, changed: panel.changed });
  });
}

/** What a click would do, in words. @param {Info} info @returns {[tone: string, text: string]} */
function forecast({ state: status, estimateUsd, model, message }) {
  if (status === 'ready') return ['good', 'This edit is stored. Showing it is free.'];
  if (status === 'generating') return ['good', 'Already being drawn. Joining is free.'];
  if (status === 'review') return ['cost', 'This edit is drawn, and waits for review.'];
  if (status === 'blocked') return ['bad', 'This edit was deleted. Change its prompt for another.'];
  if (status === 'refused') return ['bad', message ?? 'The provider refused this. Reword it.'];
  if (estimateUsd === 0) return ['good', `A new picture, free from ${model}.`];
  return ['cost', `A new picture from ${model}, for at most ${money(roundUp(estimateUsd))}.`];
}

/** @param {Panel} panel @param {Recipe} recipe @param {Edit} edit */
function Purchase(panel, recipe, edit) {
  const { verb, obstacle } = edit;
  const hasPrompt = recipe.prompt.trim() !== '';
  const { answer, problem } = hasPrompt ? priceLookup(queryOf(recipe), () => infoOf(recipe)) : {};
  const mayBuy = answer?.state === 'missing' && (state.token !== '' || !state.models?.signing);
  const isFree = answer?.state === 'ready' || answer?.state === 'generating';

  /** @returns {[tone: string, text: string]} */
  function status() {
    if (panel.work === 'edit') return ['cost', 'Drawing… If you close this, the edit goes to your history.'];
    if (!hasPrompt) return ['', 'Write a prompt.'];
    if (problem) return ['bad', problem.message];
    if (obstacle) return ['', obstacle];
    return answer ? forecast(answer) : ['', 'Checking the price…'];
  }
  const [tone, text] = status();
  const label = [answer?.state === 'ready' ? 'Show it' : verb, (mayBuy || isFree) && PriceTag(answer.estimateUsd)];
  const off = !(mayBuy || isFree) || !!obstacle || !!panel.work;
  return html`<div>
    ${Button(label, () => answer && buy(panel, recipe, answer.estimateUsd, edit), { kind: 'primary', off })}
    <p class="forecast ${tone}" aria-live="polite">${text}</p>
    ${problem && problem.code !== 'invalid_request' && Button('Check the price again', askAgain, { kind: 'quiet' })}
    ${panel.inReview && html`<p class="hint">The edit is public at once, and shows the part that it keeps.</p>`}
  </div>`;
}

/** @param {Panel} panel @param {Current} image @param {Edit} edit @returns {View} */
export function EditForm(panel, image, edit) {
  const { ar, mask } = edit;
  const ability = mask === 'outside' ? 'outside' : 'mask';
  const offers = (state.models?.models ?? []).filter(({ usable, abilities }) => usable && abilities[ability]);
  const draft = draftOf(image);
  const offer = offers.find(({ id }) => id === draft.model) ?? offers[0];
  if (!offer) {
    return html`<p class="note"><span>No model here can do this. It takes one of BFL’s or OpenAI’s: set
      ${' '}<code>BFL_API_KEY</code> or <code>OPENAI_API_KEY</code>, and check <code>PROVIDER_ORDER</code> and <code>ALLOWED_MODELS</code>.</span></p>`;
  }
  const own = recipeOf(panel);
  const { abilities } = offer;
  const res = abilities.res.find((one) => one === (draft.res ?? own.res)) ?? '1k';
  const prompt = draft.prompt ?? own.prompt;
  const transparent = own.transparent && abilities.transparent;
  // The style is left out: its model or its references might not go with a mask.
  const recipe = {
    prompt,
    ar,
    mask,
    res,
    transparent,
    ref: [image.digest],
    model: offer.id,
    quality: own.quality,
    seed: 0,
  };
  const ids = offers.map(({ id }) => id);
  return html`<div>
      <label for="edit-prompt">Describe the whole result</label>
      <textarea id="edit-prompt" rows="2" dir="auto" value=${prompt}
        onInput=${withValue((typed) => amend(draft, { prompt: typed }))}></textarea>
    </div>
    <div class="pair uneven">
      ${Select('Model', 'edit-model', offer.id, ids, (model) => amend(draft, { model }))}
      ${Select('Size', 'edit-res', res, abilities.res, (chosen) => amend(draft, { res: chosen }))}
    </div>
    ${Purchase(panel, recipe, edit)}`;
}
