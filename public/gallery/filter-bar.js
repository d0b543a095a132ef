/** @import { InputEvent } from '../types.ts' */
/** @import { Filter } from './types.ts' */
import { update } from '../state.js';
import { Button, html } from '../ui.js';
import { filterQuery, readFilter, sectionName, writeFilter } from './address.js';
import { failures, filters } from './lists.js';
import { focusOn } from './parts.js';

const TYPING_MS = 250;
const STATES = { ready: 'Public', review: 'In review', stale: 'Stale', deleted: 'Deleted', failed: 'Failed' };

/** What was typed, and is not yet in the address. @type {Partial<Filter>} */
let typed = {};
let timer = 0;
/** On a phone, all but the search are folded away, so that pictures are in sight. */
let isUnfolded = false;
/** The address that typing last wrote. More typing in that field replaces it, so Back does not go letter by letter. */
let written = { name: '', hash: '' };

const shownFilter = () => ({ ...readFilter(), ...typed });

/** @param {Partial<Filter>} filter @param {string} [name] The field that was typed in. */
function apply(filter, name = '') {
  clearTimeout(timer);
  typed = {};
  writeFilter(filter, name !== '' && written.name === name && written.hash === location.hash);
  written = { name, hash: location.hash };
}

export function clearFilter() {
  apply({});
  focusOn('#filter-q');
}

/** @param {keyof Filter} name @param {string} label @param {object} attributes */
function Field(name, label, attributes) {
  function type(/** @type {InputEvent} */ event) {
    const { hash } = location;
    typed[name] = event.currentTarget.value;
    clearTimeout(timer);
    timer = setTimeout(() => {
      if (location.hash === hash && sectionName() !== undefined) apply(shownFilter(), name);
      typed = {};
    }, TYPING_MS);
  }
  return html`<div class=${name}>
    <label for="filter-${name}">${label}</label>
    <input id="filter-${name}" value=${shownFilter()[name]} onInput=${type} ...${attributes} />
  </div>`;
}

/** @param {keyof Filter} name @param {string} label @param {string[]} values @param {Record<string, string>} [labels] */
function Choice(name, label, values, labels = {}) {
  const value = shownFilter()[name];
  const pick = (/** @type {InputEvent} */ event) => apply({ ...shownFilter(), [name]: event.currentTarget.value });
  // A link may name what this store does not have.
  const options = [...new Set([...values, value])].filter(Boolean);
  return html`<div class=${name}>
    <label for="filter-${name}">${label}</label>
    <select id="filter-${name}" value=${value} onChange=${pick}>
      <option value="">Any</option>
      ${options.map((one) => html`<option key=${one} value=${one}>${Object.hasOwn(labels, one) ? labels[one] : one}</option>`)}
    </select>
  </div>`;
}

export function FilterBar() {
  const filter = shownFilter();
  const failed = filter.state === 'failed' ? (failures.answer?.failures ?? []) : [];
  const models = [...(filters.answer?.models ?? []), ...failed.map(({ model }) => model)];
  const styles = [...(filters.answer?.styles ?? []), ...failed.map(({ recipe }) => recipe.style ?? '')];
  const day = { type: 'date', max: '9999-12-31' };
  const count = Object.values({ ...filter, q: '' }).filter(Boolean).length;
  function fold() {
    isUnfolded = !isUnfolded;
    update();
  }
  return html`<div class="filters" role="search">
    ${Field('q', 'Search', { type: 'search', placeholder: 'Words in the prompt', maxlength: 4000 })}
    <button type="button" class="button" aria-expanded=${isUnfolded} onClick=${fold}>
      Filters${count > 0 && html` <small>${count}</small>`}
    </button>
    ${Choice('state', 'State', Object.keys(STATES), STATES)}
    ${Choice('style', 'Style', styles.toSorted())}
    ${Choice('model', 'Model', models.toSorted())}
    ${Field('from', 'From (UTC)', day)}
    ${Field('to', 'To (UTC)', day)}
  </div>`;
}

export const ClearFilters = () => filterQuery(readFilter()) && Button('Clear filters', clearFilter, { kind: 'quiet' });
