/** @import { Info, Take, View } from '../types.ts' */
import { byDigest } from '../api.js';
import { queryOf, widthOf } from '../form.js';
import { needsSignIn } from '../generate.js';
import { state } from '../state.js';
import { duration, html, money, nextStep } from '../ui.js';
import { openForReview } from './review.js';
import { checkAgain, shownPrice } from './takes.js';

/** @param {string} kind @param {View} heading @param {View} [note] */
const Slot = (kind, heading, note) => html`<div class="slot ${kind}"><b>${heading}</b>${note}</div>`;

/** @param {Info} info */
const priceOf = (info) => (info.estimateUsd > 0 ? money(shownPrice(info)) : 'Free');

/** What stands in the picture's place. @param {Take} take */
function Placeholder({ info, problem, failure, startedAt }) {
  if (startedAt) {
    const seconds = html`<span role="timer">${Math.floor((Date.now() - startedAt) / 1000)} s</span>`;
    return Slot('waiting', seconds, 'Drawing…');
  }
  if (failure) return Slot('failed', failure.title, html`<p role="alert">${failure.message} ${nextStep(failure)}</p>`);
  if (problem) return Slot('failed', 'Cannot be made', problem.message);
  if (!info) return Slot('blank', '', 'Checking the price…');
  if (info.state === 'review') return Slot('blank', '', 'Waiting for approval');
  if (info.state === 'blocked') return Slot('failed', 'Deleted', 'This picture was deleted.');
  if (info.state === 'refused') return Slot('failed', 'Refused', info.message);
  return Slot('blank', priceOf(info), needsSignIn(info) ? 'Sign in to make it' : 'Not drawn yet');
}

/** The price and the time. @param {Take} take */
function factsOf({ info, bought, failure }) {
  if (info?.state === 'missing' && failure) return `${priceOf(info)} to try again`;
  if (!info?.image) return '';
  const { costUsd, durationMs } = info.image;
  const paid = costUsd > 0 ? money(costUsd) : 'Free';
  return `${bought ? paid : `Stored, free${costUsd > 0 ? ` (was ${paid})` : ''}`} · ${duration(durationMs)}`;
}

/** @param {Take} take @param {string} name @param {{ pick: () => void, remove?: () => void }} actions */
export function Card(take, name, { pick, remove }) {
  const { recipe, info } = take;
  const image = info?.state === 'ready' ? info.image : undefined;
  const model = image?.model ?? info?.model;
  const size = `ar=${recipe.ar}&w=${widthOf({ ...state.form, ar: recipe.ar })}`;
  /** @type {(label: string, act: () => unknown) => View} */
  const action = (label, act) =>
    html`<button type="button" class="button" aria-label="${label} ${name}" onClick=${act}>${label}</button>`;
  const picture =
    image &&
    html`<img class="slot ${image.transparent ? 'clear' : ''}" src=${byDigest(image.digest, size)}
      alt="${name}: ${image.alt ?? recipe.prompt}" onClick=${pick} />`;
  return html`<li key=${queryOf(recipe)} class="take">
    ${picture || Placeholder(take)}
    <div class="bar">
      <b>${name}</b>
      ${image && action('Use', pick)}
      ${info?.state === 'review' && state.token && action('Review', () => openForReview(info, checkAgain))}
    </div>
    <small>${factsOf(take)}</small>
    <small>${model !== name && model}</small>
    ${remove && html`<button type="button" class="remove" aria-label="Remove ${name}" onClick=${remove}></button>`}
  </li>`;
}
