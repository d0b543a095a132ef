/** @import { ImageRecord, Problem } from '../types.ts' */
/** @import { Action } from './types.ts' */
import { update } from '../state.js';
import { Button, html } from '../ui.js';
import { approve, erase, regenerate } from './actions.js';
import { batch, dismissBatch, propose } from './batch.js';
import { loadMore, MAX_SHOWN, pictures } from './lists.js';
import { focusOn } from './parts.js';

/** Image keys of pictures on show. @type {Set<string>} */
export const selected = new Set();
/** Where a range starts. */
let anchor = '';

const shownKeys = () => pictures.images?.map(({ key }) => key) ?? [];

/** A new selection takes the place of the last batch's report. @param {string[]} keys @param {boolean} isOn */
function mark(keys, isOn) {
  for (const key of keys) selected[isOn ? 'add' : 'delete'](key);
  dismissBatch();
  update();
}

export function clearSelection() {
  selected.clear();
  anchor = '';
  update();
}

export const selectShown = () => mark(shownKeys(), true);

/** @param {string} key @param {boolean} asRange Also those between it and the last one that was toggled. */
export function toggle(key, asRange) {
  const keys = shownKeys();
  const ends = [keys.indexOf(key), keys.indexOf(asRange && keys.includes(anchor) ? anchor : key)];
  anchor = key;
  mark(keys.slice(Math.min(...ends), Math.max(...ends) + 1), !selected.has(key));
}

/** @param {number} from @param {number} to */
export const selectBetween = (from, to) => mark(shownKeys().slice(Math.min(from, to), Math.max(from, to) + 1), true);

/** @type {Action} */
const APPROVE = {
  verb: 'Approve',
  doing: 'Approving…',
  done: 'Approved',
  warning: 'Each becomes public, with its earlier versions too. Only a delete takes an approval back.',
};
/** @type {Action} */
const REGENERATE = {
  verb: 'Regenerate',
  doing: 'Regenerating…',
  done: 'Regenerated',
  warning: 'Each URL gets a new picture, and keeps the earlier ones as versions. A deleted picture comes back.',
  spends: true,
};
/** @type {Action} */
const DELETE = {
  verb: 'Delete',
  doing: 'Deleting…',
  done: 'Deleted',
  warning: 'Every version is removed, and pages that embed these pictures lose them. This cannot be undone.',
  isDestructive: true,
};

/**
 * What fails stays selected, to be tried again.
 * @param {Action} action @param {ImageRecord[]} records Those of the selection that it applies to.
 * @param {(record: ImageRecord, maxUsd: number) => Promise<Problem | undefined>} act
 */
function ActionButton(action, records, act) {
  const stepOf = (/** @type {ImageRecord} */ record) => ({
    key: record.key,
    recipe: record.recipe,
    record,
    async run(/** @type {number} */ maxUsd) {
      const problem = await act(record, maxUsd);
      if (!problem) selected.delete(record.key);
      return problem;
    },
  });
  const some = records.length > 0 && records.length < selected.size ? ` ${records.length}` : '';
  const ask = () => propose(action, records.map(stepOf));
  return Button(`${action.verb}${some}…`, ask, { off: records.length === 0 });
}

export function SelectionBar() {
  if (selected.size === 0 || batch?.phase === 'running' || batch?.phase === 'ended') return null;
  const records = pictures.images?.filter(({ key }) => selected.has(key)) ?? [];
  const waiting = records.filter(({ review }) => review);
  const stored = records.filter(({ current }) => current);
  function clear() {
    clearSelection();
    focusOn('#select-all');
  }
  return html`<section class="dock chosen" aria-label="Selection">
    <div class="bar"><b>${selected.size} selected</b>${Button('Clear', clear, { kind: 'quiet' })}</div>
    <div class="answers">
      ${ActionButton(APPROVE, waiting, approve)}
      ${ActionButton(REGENERATE, records, regenerate)}
      ${ActionButton(DELETE, stored, erase)}
    </div>
  </section>`;
}

export function SelectAll() {
  const { images = [], next, isLoading } = pictures;
  const isAll = selected.size === images.length;
  async function selectRest() {
    focusOn('#select-all');
    if (await loadMore(pictures, MAX_SHOWN)) selectShown();
  }
  const offersRest = isAll && next && images.length < MAX_SHOWN;
  return html`<div class="all">
    <label>
      <input id="select-all" type="checkbox" checked=${isAll} indeterminate=${!isAll && selected.size > 0}
        onChange=${isAll ? clearSelection : selectShown} />
      Select all ${images.length}${next && ' shown'}
    </label>
    ${offersRest && Button('Select the rest too', selectRest, { kind: 'quiet', off: isLoading })}
    <span class="unseen" role="status">${selected.size > 0 && `Selection: ${selected.size}`}</span>
  </div>`;
}
