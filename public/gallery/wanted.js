/** @import { Info } from '../types.ts' */
/** @import { WantedPicture } from './types.ts' */
import { json } from '../api.js';
import { update } from '../state.js';
import { PriceTag } from '../tools/parts.js';
import { Picture } from '../tools/picture.js';
import { Alert, Button, html, visible } from '../ui.js';
import { openRecord } from '../views.js';
import { buy, perform, problems, refreshTotals, work } from './actions.js';
import { failures, wanted } from './lists.js';
import { Ago, Empty, focusOn, Loading, parametersOf } from './parts.js';
import { Heading, isWhole, ReadAll, RowPrompt } from './rows.js';

const PAGE = 50;
/** A browser opens six connections to a server, and a purchase holds one until it ends. */
const MAX_AT_ONCE = 4;
const REASONS = { bad_signature: 'Not signed', bad_referer: 'From an unlisted site', budget_exhausted: 'Over budget' };

/** A row stays in its place once it is dealt with, so that no other Buy slides under the pointer. @type {WeakMap<WantedPicture, Info | 'dismissed'>} */
const outcomes = new WeakMap();
let shownCount = PAGE;

export const countWanted = () => wanted.answer?.wanted.filter((picture) => !outcomes.has(picture)).length;

/** The old rows go first, since the new ones may come in another order. */
export function loadWanted() {
  wanted.answer = undefined;
  shownCount = PAGE;
  return wanted.load();
}

/** The list may have been read again during the work. @param {string} key @param {Info | 'dismissed'} outcome */
function settle(key, outcome) {
  const picture = wanted.answer?.wanted.find((one) => one.key === key);
  if (picture) outcomes.set(picture, outcome);
}

/** @param {WantedPicture} picture */
function Answers(picture) {
  const { key, recipe, estimateUsd, warning } = picture;
  const outcome = outcomes.get(picture);
  if (outcome === 'dismissed') return html`<p role="status">Dismissed</p>`;
  if (outcome && !outcome.image) return html`<a class="button" href="#gallery/review">Waits for review</a>`;
  if (outcome?.image) {
    const { digest, key: storedKey } = outcome.image;
    return html`<p class="good" role="status">Bought</p>
      <button type="button" class="mat" onClick=${() => openRecord(storedKey)}>${Picture(digest, { alt: 'Open the picture' })}</button>`;
  }
  /** The buttons are about to go, so the row takes the keyboard's focus. @param {string} doing @param {() => Promise<Info | 'dismissed'>} act */
  function decide(doing, act) {
    focusOn(`#wanted-${key}`);
    return perform(key, doing, async () => settle(key, await act()));
  }
  async function purchase() {
    if (await decide('Drawing…', () => buy(recipe, estimateUsd))) failures.load();
    refreshTotals();
  }
  const dismiss = () =>
    decide('Dismissing…', () => json(`admin/wanted/${key}`, { method: 'DELETE' }).then(() => 'dismissed'));
  if (work.has(key)) return html`<p class="waiting" role="status">${work.get(key)}</p>`;
  // What the server cannot buy has a warning and no price, which is not the same as free.
  const label = [warning ? 'Buy anyway' : 'Buy', (!warning || estimateUsd > 0) && PriceTag(estimateUsd)];
  const offer = Button(label, purchase, { kind: warning ? '' : 'primary', off: work.size >= MAX_AT_ONCE });
  return [Button('Dismiss', dismiss, { kind: 'quiet' }), isWhole(picture) ? offer : ReadAll(picture)];
}

/** @param {WantedPicture} picture */
function Row(picture) {
  const { key, recipe, count, lastAt, reason, warning } = picture;
  const problem = problems.get(key);
  return html`<li key=${key} id="wanted-${key}" tabindex="-1" class="asked ${outcomes.get(picture) === 'dismissed' ? 'gone' : ''}">
    <div class="count"><b>${count.toLocaleString('en')}</b> <small>${count === 1 ? 'request' : 'requests'}</small></div>
    <div class="what">
      ${RowPrompt(picture)}
      <small><span class="badge">${REASONS[reason] ?? reason}</span> ${parametersOf(recipe)} · ${Ago(lastAt)}</small>
      ${warning && html`<p class="cost">${visible(warning)}</p>`}
      ${problem && html`<p class="bad" role="alert">${visible(problem.message)}</p>`}
    </div>
    <div class="answers">${Answers(picture)}</div>
  </li>`;
}

function List() {
  const { answer, problem } = wanted;
  if (problem) return Alert(problem, Button('Try again', loadWanted));
  if (!answer) return Loading('rows');
  const all = answer.wanted;
  if (all.length === 0) {
    return Empty(
      'Nothing is wanted',
      'A picture is listed here when a page asks for it without a signature, from an unlisted site, or over the budget.',
    );
  }
  function showMore() {
    const first = all[shownCount];
    shownCount += PAGE;
    update();
    focusOn(`#wanted-${first?.key}`);
  }
  return html`<ul class="rows">${all.slice(0, shownCount).map(Row)}</ul>
    ${all.length > shownCount && Button('Show more', showMore, { kind: 'more' })}`;
}

export function Wanted() {
  const about =
    'Pages asked for these and were refused. Anyone can add a prompt here, and what you buy is public at once.';
  return [Heading('Wanted pictures', about, wanted.isLoading, loadWanted), List()];
}
