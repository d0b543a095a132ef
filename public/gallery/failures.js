/** @import { Action, Failure, Filter } from './types.ts' */
import { Alert, Button, html, visible } from '../ui.js';
import { buyAgain, perform, work } from './actions.js';
import { isRunning, propose } from './batch.js';
import { failures } from './lists.js';
import { Ago, dotted, Empty, Loading, parametersOf } from './parts.js';
import { Heading, isWhole, ReadAll, RowPrompt } from './rows.js';

/** @type {Action} */
const RETRY = {
  verb: 'Retry',
  doing: 'Drawing…',
  done: 'Drew',
  warning: 'The picture will be public at once. A provider may bill a try that fails again.',
  spends: true,
};

/** A search ignores case and accents. @param {string} text */
const fold = (text) => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

/** @param {Failure} failure @param {Partial<Filter>} filter */
function passes({ recipe, model, lastAt }, filter) {
  const day = lastAt.slice(0, 10);
  if ((filter.model && filter.model !== model) || (filter.style && filter.style !== recipe.style)) return false;
  if ((filter.from && day < filter.from) || (filter.to && day > filter.to)) return false;
  const prompt = fold(recipe.prompt);
  return fold(filter.q ?? '')
    .split(/\s+/)
    .every((word) => prompt.includes(word));
}

/** The server puts commands in backticks. @param {string} text */
const withCode = (text) => text.split('`').map((part, at) => (at % 2 ? html`<code>${part}</code>` : part));

/** @param {Failure} failure */
function Row(failure) {
  const { key, recipe, model, message, cure, count, lastAt } = failure;
  async function run(/** @type {number} */ maxUsd) {
    const problem = await perform(key, RETRY.doing, () => buyAgain(failure, maxUsd));
    await failures.load();
    return problem;
  }
  const ask = () => propose(RETRY, [{ key, recipe, run }]);
  const retry = Button(work.get(key) ?? 'Retry…', ask, { off: work.has(key) || isRunning() });
  return html`<li key=${key} class="failed">
    <div class="what">
      ${RowPrompt(failure)}
      <small>${dotted([parametersOf({ ...recipe, model: 'auto' }), model, count > 1 && `failed ${count} times`])} · ${Ago(lastAt)}</small>
    </div>
    <dl>
      <dt>Cause</dt><dd class="bad">${visible(message)}</dd>
      <dt>Cure</dt><dd>${withCode(cure)}</dd>
      <dt>Key</dt><dd><code>${key.slice(0, 16)}</code></dd>
    </dl>
    <div class="answers">${isWhole(failure) ? retry : ReadAll(failure)}</div>
  </li>`;
}

/** @param {Partial<Filter>} filter */
export function FailureList(filter) {
  const { answer, problem } = failures;
  if (problem) return Alert(problem, Button('Try again', failures.load));
  if (!answer) return Loading('rows');
  if (answer.failures.length === 0) {
    return Empty(
      'No recent failures',
      'A picture that cannot be drawn or stored is listed here for a week, or until it exists.',
    );
  }
  const rows = answer.failures.filter((failure) => passes(failure, filter)).map(Row);
  return rows.length > 0
    ? html`<ul class="rows">${rows}</ul>`
    : Empty('No match', 'No failure passes all of these filters.');
}

export function Failures() {
  const about = 'Pictures that the server tried to buy in the last week, and that still do not exist.';
  return [Heading('Recent failures', about, failures.isLoading, failures.load), FailureList({})];
}
