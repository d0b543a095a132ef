import { state } from '../state.js';
import { Alert, Button, html } from '../ui.js';
import { loadUsage } from '../usage.js';
import { filterQuery, readFilter } from './address.js';
import { FailureList } from './failures.js';
import { ClearFilters, clearFilter, FilterBar } from './filter-bar.js';
import { failures, filters, loadMore, MAX_SHOWN, pictures, restart } from './lists.js';
import { Empty, focusOn, Key, Loading } from './parts.js';
import { clearSelection, SelectAll, SelectionBar } from './selection.js';
import { Spending } from './spending.js';
import { Tiles } from './tiles.js';

const PAGE = 24;

export function loadPictures() {
  const filter = readFilter();
  restart(pictures, filterQuery(filter));
  clearSelection();
  // A picture that failed has no record, so it is on another list.
  return filter.state === 'failed' ? failures.load() : loadMore(pictures, PAGE);
}

async function showMore() {
  if ((pictures.images?.length ?? 0) >= MAX_SHOWN) {
    restart(pictures, pictures.query, pictures.next ?? undefined);
    clearSelection();
  }
  const before = pictures.images?.length ?? 0;
  if (await loadMore(pictures, PAGE)) focusOn(`.tiles li:nth-child(${before + 1}) .tile`);
}

function Nothing() {
  const filter = readFilter();
  const clear = Button('Show all pictures', clearFilter);
  if (!pictures.query) {
    const create = html`<a class="button" href="#create">Make one</a>`;
    return Empty('No pictures yet', 'Those that you make, and those that your pages ask for, will be here.', create);
  }
  if (pictures.query === filterQuery({ q: filter.q }))
    return Empty('No match', 'No prompt has all of those words.', clear);
  if (pictures.query === 'state=stale')
    return Empty('Nothing is stale', 'A picture is stale when its style was edited after it was drawn.', clear);
  return Empty('No match', 'No picture passes all of these filters.', clear);
}

function Found() {
  const { images, damaged, ignored, next, problem, isLoading } = pictures;
  // The server answers as if that filter were not there, and "Select all" would then take too much.
  if (ignored) {
    const reasons = ignored.map(({ reason }) => reason).join(' ');
    return Empty('This address has a filter that cannot be read', reasons, Button('Show all pictures', clearFilter));
  }
  const message = `These records cannot be read: ${damaged.join(', ')}.`;
  const keys = html`<p class="keys">${Key('Space')} selects, ${Key('Shift')} selects a range, ${Key('Enter')} opens</p>`;
  const more = isLoading ? 'Loading…' : (images?.length ?? 0) < MAX_SHOWN ? 'Show more' : 'Show the next ones';
  const list = images?.length
    ? html`<div class="bar above">${SelectAll()}${keys}</div>${SelectionBar()}${Tiles(images)}`
    : !problem && (next === null ? Nothing() : Loading('tiles'));
  return html`${damaged.length > 0 && Alert({ code: 'store_damaged', title: 'Store damaged', message })}
    ${list}
    ${Alert(problem, Button('Try again', showMore))}
    ${next && !problem && !!images?.length && Button(more, showMore, { kind: 'more', off: isLoading })}`;
}

export function Pictures() {
  const { usage, usageProblem } = state;
  const filter = readFilter();
  // One alert is enough when the server is away.
  const retry = () => Promise.all([loadUsage(), filters.load()]);
  const aside = !pictures.problem && Alert(usageProblem ?? filters.problem, Button('Try again', retry));
  return html`${usage && Spending(usage)}
    ${aside}
    <div class="bar heading"><h2 tabindex="-1">${filterQuery(filter) ? 'Matching pictures' : 'All pictures'}</h2>${ClearFilters()}</div>
    ${FilterBar()}
    ${filter.state === 'failed' ? FailureList(filter) : Found()}`;
}
