/** @import { Batch, Step } from './types.ts' */
import { state } from '../state.js';
import { Button, counted, Dialog, html, money, roundUp, visible } from '../ui.js';
import { batch, dismissBatch, runnable, start, stop } from './batch.js';
import { dotted, focusOn, Prompt } from './parts.js';
import { Thumbnail } from './tiles.js';

/** A selection may reach far beyond the window, so the question shows what it is about. @param {Step[]} steps */
function Previews(steps) {
  const items = steps.flatMap(({ key, record }) => (record ? html`<li key=${key}>${Thumbnail(record)}</li>` : []));
  return items.length > 0 && html`<ul class="previews" aria-label="Selected pictures" tabindex="0">${items}</ul>`;
}

/** @param {Step[]} steps @param {string} label */
function Problems(steps, label) {
  const rows = steps.flatMap(({ key, recipe, problem }) =>
    problem
      ? html`<li key=${key}>${Prompt(recipe.prompt, 'caption')}<p class="bad">${visible(problem.message)}</p></li>`
      : [],
  );
  return rows.length > 0 && html`<ul class="problems" aria-label=${label} tabindex="0">${rows}</ul>`;
}

/** @param {Step[]} steps */
const totalOf = (steps) => roundUp(steps.reduce((sum, { usd = 0 }) => sum + usd, 0));

/** @param {Batch} own */
function Price(own) {
  const { steps, phase } = own;
  const priced = steps.filter(({ usd, problem }) => usd !== undefined || problem).length;
  if (phase === 'pricing') return html`<p class="sum"><b>…</b> checking prices, ${priced} of ${steps.length}</p>`;
  const ready = runnable(own);
  if (ready.length === 0) return html`<p class="bad">The price is not known, so nothing can be bought.</p>`;
  const total = totalOf(ready);
  const left = state.usage?.today.remainingUsd ?? Number.POSITIVE_INFINITY;
  return html`<p class="sum"><b>${total ? money(total) : 'Free'}</b> ${total > 0 && 'at most, '}for ${counted(ready.length, 'picture')}</p>
    ${total > left && html`<p class="cost">Today’s budget has ${money(left)} left. The work stops when that runs out.</p>`}
    ${ready.length < steps.length && html`<p>Left out, because the server gave no price:</p>`}`;
}

/** Cancel comes before the button that agrees, so a held Enter agrees to nothing. @param {Batch} own */
function Question(own) {
  const { action, steps, phase } = own;
  const ready = phase === 'asking' ? runnable(own) : [];
  function agree() {
    start();
    focusOn('.dock');
  }
  const cancel = () => /** @type {HTMLDialogElement | null} */ (document.querySelector('dialog.question'))?.close();
  const price =
    action.spends && ready.length > 0 && html` <small>${totalOf(ready) ? money(totalOf(ready)) : 'free'}</small>`;
  const label = [action.isDestructive ? 'Delete for good' : action.verb, price];
  const body = html`${Previews(steps)}
    ${steps.length === 1 && steps.map(({ recipe }) => Prompt(recipe.prompt, 'caption'))}
    ${action.spends && html`<div role="status">${Price(own)}</div>`}
    ${Problems(steps, 'Left out')}
    <p>${action.warning}</p>
    <div class="answers">
      ${Button('Cancel', cancel)}
      ${Button(label, agree, { kind: action.isDestructive ? 'danger' : 'primary', off: ready.length === 0 })}
    </div>`;
  return Dialog(`${action.verb} ${counted(steps.length, 'picture')}?`, dismissBatch, body, 'question');
}

/** @param {Batch} own */
function Progress({ action, steps, phase, isStopped }) {
  const done = steps.filter(({ isDone }) => isDone).length;
  const failed = steps.filter(({ problem }) => problem).length;
  const untried = steps.length - done - failed;
  const isOver = phase === 'ended';
  const title = isOver
    ? `${action.done} ${done} of ${steps.length}`
    : `${action.doing} ${done} of ${steps.length} done`;
  const rest = dotted([failed && `${failed} failed`, isOver && untried && `${untried} not tried`]);
  function close() {
    dismissBatch();
    focusOn('.gallery h2[tabindex]');
  }
  const button = isOver ? Button('Done', close) : Button(isStopped ? 'Stopping…' : 'Stop', stop, { off: isStopped });
  return html`<section class="dock" aria-label="Progress" tabindex="-1">
    <div class="bar"><p role="status"><b>${title}</b> <span class="rest bad">${rest}</span></p>${button}</div>
    ${!isOver && html`<progress aria-label=${action.doing} max=${steps.length} value=${done + failed}></progress>`}
    ${Problems(steps, 'Failed')}
  </section>`;
}

export const BatchQuestion = () => (batch?.phase === 'pricing' || batch?.phase === 'asking') && Question(batch);
export const BatchProgress = () => (batch?.phase === 'running' || batch?.phase === 'ended') && Progress(batch);
