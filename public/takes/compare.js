/** @import { InputEvent, Take } from '../types.ts' */
import { ratioOf } from '../form.js';
import { needsSignIn, open } from '../generate.js';
import { askToSignIn } from '../session.js';
import { state, update } from '../state.js';
import { Button, counted, html, money } from '../ui.js';
import { Card } from './card.js';
import { choice, choose, chosenModels, chosenRecipes, MAX_TAKES, nextSeeds, offers } from './choice.js';
import { buyAll, checkAgain, forgetPrices, planFor, takesOf } from './takes.js';

/** @template T @param {string} label @param {T[]} values @param {T} current @param {(value: T) => void} pick */
function Switch(label, values, current, pick) {
  const options = values.map(
    (value) => html`<label>
      <input type="radio" name=${label} checked=${value === current} onChange=${() => pick(value)} />${value}
    </label>`,
  );
  return html`<div class="choice" role="radiogroup" aria-label=${label}>${options}</div>`;
}

function AddModel() {
  const chosen = chosenModels();
  const isFull = chosen.length >= MAX_TAKES;
  const options = offers()
    .filter(({ id }) => !chosen.includes(id))
    .map(({ id }) => html`<option key=${id} value=${id}>${id}</option>`);
  function add(/** @type {InputEvent} */ { currentTarget: select }) {
    const models = [...chosen, select.value];
    select.value = '';
    choose({ models });
  }
  return html`<select aria-label="Add to the comparison" disabled=${isFull} onChange=${add}>
    <option value="">${isFull ? `${MAX_TAKES} models at most` : 'Add a model…'}</option>${options}
  </select>`;
}

function close() {
  update({ comparing: false });
  document.getElementById('compare')?.focus();
}

/** @param {Take} take */
function cardOf(take) {
  const { recipe } = take;
  function pick() {
    // The suggestion follows the form's model, which is about to change.
    if (choice.by === 'Models') choice.models = chosenModels();
    open(recipe);
    close();
    document.querySelector('.stage')?.scrollIntoView({ block: 'nearest' });
  }
  if (choice.by === 'Takes') return Card(take, `Seed ${recipe.seed}`, { pick });
  const models = chosenModels().filter((model) => model !== recipe.model);
  function remove() {
    choose({ models });
    document.querySelector('.compare')?.querySelector('select')?.focus();
  }
  return Card(take, recipe.model, { pick, remove: models.length > 0 ? remove : undefined });
}

/** The button that spends, with the total. @param {Take[]} shown */
function Total(shown) {
  const plan = planFor(shown);
  const { wanted, totalUsd, isPriced } = plan;
  const stored = shown.filter(({ info }) => info?.state === 'ready').length;
  const drawing = shown.filter(({ startedAt }) => startedAt).length;
  const isOn = isPriced && wanted.length > 0;
  const notes = [
    isOn && (totalUsd > 0 ? `At most ${money(totalUsd)} in all, paid once.` : 'Nothing is spent.'),
    drawing > 0 && `Drawing ${drawing}…`,
    stored > 0 && (wanted.length > 0 ? `${stored} already stored, and free.` : 'Pick the one to use.'),
  ];
  const label = isOn
    ? [`Draw ${counted(wanted.length, 'picture')}`, html` <small>${totalUsd > 0 ? money(totalUsd) : 'free'}</small>`]
    : 'Draw';
  const mustSignIn = state.models?.admin && shown.some(({ info }) => info?.state === 'missing' && needsSignIn(info));
  return html`<div class="total">
    ${Button(label, () => buyAll(plan), { kind: 'primary', off: !isOn })}
    ${mustSignIn && Button('Sign in', askToSignIn)}
    ${shown.some(({ info }) => info?.state === 'review') && Button('Check again', checkAgain)}
    <p aria-live="polite">${isPriced ? notes.filter(Boolean).join(' ') : 'Checking the prices…'}</p>
  </div>`;
}

/** @param {HTMLElement | null} panel */
function entered(panel) {
  if (!panel) return forgetPrices();
  queueMicrotask(() => panel.focus({ preventScroll: true }));
}

/** Several takes of the form's recipe, or that recipe on several models, side by side. */
export function Compare() {
  const { prompt, ar } = state.form;
  const shown = takesOf(prompt.trim() ? chosenRecipes() : []);
  const ratio = ratioOf(ar);
  const seeds = [
    Switch('How many', [2, 3, MAX_TAKES], choice.count, (count) => choose({ count })),
    Button('Next seeds', nextSeeds),
  ];
  // Wide pictures go two to a row, and tall ones all in one.
  const style = { '--ratio': ratio, '--columns': ratio > 1 ? 2 : Math.max(2, shown.length) };
  const list = [Total(shown), html`<ul style=${style}>${shown.map(cardOf)}</ul>`];
  return html`<div class="compare" role="group" aria-label="Comparison" tabindex="-1" ref=${entered}>
    <div class="bar">
      <h2>Compare</h2>
      ${Switch('Compare by', /** @type {(typeof choice.by)[]} */ (['Takes', 'Models']), choice.by, (by) => choose({ by }))}
      <div class="which">${choice.by === 'Takes' ? seeds : AddModel()}</div>
      ${Button('Close', close, { kind: 'quiet' })}
    </div>
    ${shown.length > 0 ? list : html`<p class="nothing">Write a prompt to see what each picture would cost.</p>`}
  </div>`;
}
