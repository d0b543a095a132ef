/** @import { ImageRecord, View } from '../types.ts' */
import { state, update } from '../state.js';
import { askAgain, forgetAnswers, lookup } from '../tools/lookup.js';
import { PriceTag } from '../tools/parts.js';
import { Picture } from '../tools/picture.js';
import { Alert, Button, counted, html } from '../ui.js';
import { openRecord } from '../views.js';
import { approve, erase, priceOf, problems, refreshTotals, regenerate, work } from './actions.js';
import { sectionName } from './address.js';
import { changedInPanel, loadMore, queue, restart } from './lists.js';
import { Ago, currentOf, Empty, focusOn, Prompt, parametersOf } from './parts.js';

const PAGE = 50;
/** The next picture is loaded ahead, so without a pause a double tap would approve it unseen. */
const GLANCE_MS = 500;

/** The place in the queue. One past its last picture is the summary. */
let at = 0;
let isConfirming = false;
/** The timer of that pause, while it lasts. */
let glance = 0;
/** What the last decision was. */
let notice = '';
/** The digests of this picture and the next, once they have loaded. Nothing is approved unseen. @type {Set<string>} */
const loaded = new Set();
/** What each key does now. Drawing the buttons fills it. @type {Map<string, () => unknown>} */
const shortcuts = new Map();
/** @type {ReturnType<typeof lookup<number>>} */
const priceLookup = lookup();

export function loadReview() {
  restart(queue, 'state=review');
  at = 0;
  isConfirming = false;
  notice = '';
  forgetAnswers();
  return loadMore(queue, PAGE);
}

/** @param {number} to */
function go(to, said = '') {
  const count = queue.images?.length ?? 0;
  // The summary has none of the buttons, and they have none of its.
  if (to >= count || at >= count) focusOn('.gallery h2[tabindex]');
  at = to;
  isConfirming = false;
  notice = said;
  if (at >= count - 2 && queue.next && !queue.isLoading) loadMore(queue, PAGE);
  update();
  // Reading a long prompt may have scrolled the picture out of sight.
  document.querySelector('.queue > div')?.scrollIntoView({ block: 'nearest' });
}

/** @param {ImageRecord} record @param {typeof approve} act @param {string} said */
async function decide(record, act, said) {
  if (isConfirming) focusOn('.gallery h2[tabindex]');
  isConfirming = false;
  const problem = await act(record);
  refreshTotals();
  const { images = [] } = queue;
  if (problem || images[at]?.key !== record.key) return;
  const next = images.findIndex(({ review }, index) => review && index > at);
  clearTimeout(glance);
  glance = setTimeout(() => {
    glance = 0;
    update();
  }, GLANCE_MS);
  go(next < 0 ? images.length : next, said);
}

/** @type {Record<string, string>} */
const KEY_NAMES = { ArrowLeft: '←', ArrowRight: '→', Escape: 'Esc' };

/** A button, and the key that does the same. @param {string} key @param {View} label @param {() => unknown} act */
function Shortcut(key, label, act, { kind = '', off = false } = {}) {
  if (!off) shortcuts.set(key.toLowerCase(), act);
  const click = (/** @type {MouseEvent} */ event) => off || event.detail > 1 || act();
  return html`<button type="button" class="button ${kind}" aria-disabled=${off} aria-keyshortcuts=${key} onClick=${click}>
    ${label}<kbd aria-hidden="true">${KEY_NAMES[key] ?? key}</kbd>
  </button>`;
}

addEventListener('keydown', (event) => {
  if (sectionName() !== 'review' || !state.token || document.querySelector('dialog[open]')) return;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  // On a keyboard without Latin letters, a key goes by its place.
  const name = /^[ -~]+$/.test(event.key) ? event.key : event.code.replace('Key', '');
  const act = shortcuts.get(name.toLowerCase());
  // A key that is held down must not decide one picture after another. That includes Enter on a button.
  if (act || (event.repeat && name === 'Enter')) event.preventDefault();
  if (!event.repeat) act?.();
});

const Back = () => Shortcut('ArrowLeft', 'Back', () => go(at - 1), { off: at === 0 });

/** The next picture is there too, hidden, so that it is ready. @param {ImageRecord[]} records */
function Canvas(records) {
  for (const digest of loaded) if (!records.some(({ current }) => current === digest)) loaded.delete(digest);
  return records.map(({ key, current }, index) => {
    function onLoad() {
      if (current) loaded.add(current);
      update();
    }
    const picture = current
      ? Picture(current, { alt: 'The picture to review', side: 1400, isPrivate: true })
      : 'Deleted';
    const kind = current && !loaded.has(current) ? 'waiting' : '';
    return html`<div key=${key} class="mat ${kind}" hidden=${index > 0} onLoadCapture=${onLoad}>${picture}</div>`;
  });
}

/** @param {ImageRecord} record */
function Decisions(record) {
  const { key, recipe, review, current } = record;
  const isBusy = work.has(key);
  const { answer: usd, problem } = priceLookup(key, () => priceOf(recipe));
  const confirm = (/** @type {boolean} */ asks) => () => {
    isConfirming = asks;
    update();
  };
  async function redraw() {
    if (usd === undefined) return;
    if ((await regenerate(record, usd))?.code === 'over_limit') askAgain();
    refreshTotals();
  }
  const canApprove = review && current && loaded.has(current) && !glance && !isBusy && !isConfirming;
  const reject = isConfirming
    ? Shortcut('Escape', 'Keep it', confirm(false))
    : Shortcut('D', 'Reject…', confirm(true), { off: !current || isBusy });
  const question =
    () => html`<p class="whole" role="alert">Delete it for good? Its URL then answers 410, so no visitor buys it again.</p>
    ${Shortcut('Y', 'Delete for good', () => decide(record, erase, 'Deleted the last one.'), { kind: 'danger whole' })}`;
  return html`<div class="decisions">
    ${Shortcut('A', 'Approve', () => decide(record, approve, 'Approved the last one.'), { kind: 'primary', off: !canApprove })}
    ${reject}
    ${isConfirming && question()}
    ${Shortcut('R', ['Regenerate', usd !== undefined && PriceTag(usd)], redraw, { kind: 'whole', off: usd === undefined || !review || isBusy || isConfirming })}
    ${problem && html`<p class="whole hint bad">No price. ${problem.message} ${Button('Check again', askAgain, { kind: 'quiet' })}</p>`}
    ${Back()}
    ${Shortcut('ArrowRight', review ? 'Skip' : 'Next', () => go(at + 1))}
  </div>`;
}

/** @param {ImageRecord} record */
function Facts(record) {
  const { key, recipe, versions, review, createdAt } = record;
  const change = () => openRecord(key, { changed: changedInPanel });
  return html`<div class="about-picture">
    ${Prompt(recipe.prompt)}
    <small>${parametersOf({ ...recipe, model: currentOf(record)?.model ?? recipe.model })} · ${Ago(createdAt)}</small>
    ${review && versions.length > 1 && html`<p class="hint">It has ${versions.length} versions, and approving makes each public at its own address.</p>`}
    ${Shortcut('C', 'Change…', change, { kind: 'quiet', off: work.has(key) })}
  </div>`;
}

/** @param {ImageRecord[]} images */
function Summary(images) {
  const left = images.filter(({ review }) => review).length;
  const again = Button(left ? 'Go through them again' : 'Check for more', loadReview);
  if (images.length === 0) {
    const about = html`With <code>REVIEW=true</code> on the server, a picture that a visitor asks for stays private until you approve it here.`;
    return Empty('Nothing waits for review', about, again);
  }
  const deleted = images.filter(({ current }) => !current).length;
  const title = left
    ? `${counted(left, 'picture')} still ${left === 1 ? 'waits' : 'wait'}`
    : queue.next
      ? 'More are waiting'
      : 'All done';
  const tally = `${images.length - left - deleted} approved, ${deleted} deleted, ${left} skipped.`;
  return Empty(title, tally, html`<div class="answers">${Back()}${again}</div>`);
}

function Body() {
  const { images = [], next, problem, isLoading } = queue;
  const record = images[at];
  if (!record) {
    loaded.clear();
    if (problem)
      return Alert(
        problem,
        Button('Try again', () => loadMore(queue, PAGE)),
      );
    if (!isLoading && next !== undefined) return Summary(images);
    return html`<div class="queue"><div class="mat waiting" role="status">Loading…</div></div>`;
  }
  const { key, review, current } = record;
  const status = work.get(key) ?? (review ? notice : current ? 'This one is approved.' : 'This one is deleted.');
  return html`<div class="queue">
    <div>${Canvas(images.slice(at, at + 2))}</div>
    <div class="beside">
      <p class="bar place" role="status"><b>${at + 1} of ${images.length}${next && '+'}</b> <span>${status}</span></p>
      ${Decisions(record)}
      ${Alert(problems.get(key))}
      ${Facts(record)}
    </div>
  </div>`;
}

/** An action can fail after its picture was left. */
function FailedElsewhere() {
  const index = queue.images?.findIndex(({ key }, place) => place !== at && problems.has(key)) ?? -1;
  const back = Button('Show it', () => go(index), { kind: 'quiet' });
  return (
    index >= 0 &&
    html`<p class="elsewhere"><span class="bad" role="alert">Picture ${index + 1} was not changed.</span>${back}</p>`
  );
}

export function Review() {
  shortcuts.clear();
  return html`<h2 class="unseen" tabindex="-1">Review</h2>${FailedElsewhere()}${Body()}`;
}
