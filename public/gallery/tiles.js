/** @import { ImageRecord, View } from '../types.ts' */
import { Component } from '../preact.js';
import { state, update } from '../state.js';
import { Picture } from '../tools/picture.js';
import { counted, html, visible } from '../ui.js';
import { openRecord } from '../views.js';
import { problems, work } from './actions.js';
import { changedInPanel } from './lists.js';
import { currentOf, dotted } from './parts.js';
import { clearSelection, selectBetween, selected, selectShown, toggle } from './selection.js';

/** The one tile that Tab stops at. The arrow keys reach the others. */
let activeKey = '';

/** @typedef {{ children: View }} Props */
/** @typedef {{ isNear?: boolean }} Place */

/**
 * Draws its children only near the window. A picture in review is held in memory while it is drawn, so this bounds them.
 * @extends {Component<Props, Place>}
 */
class Nearby extends Component {
  #observer = new IntersectionObserver((entries) => this.setState({ isNear: entries.at(-1)?.isIntersecting }), {
    rootMargin: '600px',
  });
  #watch = (/** @type {Element | null} */ element) =>
    element ? this.#observer.observe(element) : this.#observer.disconnect();

  render() {
    return html`<span class="mat" ref=${this.#watch}>${this.state.isNear && this.props.children}</span>`;
  }
}

/** @param {ImageRecord} record */
export function Thumbnail({ current, review }) {
  if (current && review) return html`<${Nearby}>${Picture(current, { isPrivate: true })}<//>`;
  return html`<span class="mat">${current ? Picture(current) : 'Deleted'}</span>`;
}

/** @typedef {{ record: ImageRecord, isActive: boolean, isSelected: boolean, doing?: string, hasFailed: boolean, models: unknown }} TileProps */

/** @param {TileProps} props */
function drawTile({ record, isActive, isSelected, doing, hasFailed }) {
  const { key, recipe, versions, review } = record;
  const notes = [
    recipe.style,
    currentOf(record)?.model,
    recipe.ar,
    versions.length > 1 && counted(versions.length, 'version'),
  ];
  const prompt = visible(recipe.prompt.slice(0, 200));
  const badge = doing ?? (hasFailed ? 'Failed' : review && 'In review');
  const tabindex = isActive ? 0 : -1;
  const select = (/** @type {MouseEvent} */ event) => toggle(key, event.shiftKey);
  const click = (/** @type {MouseEvent} */ event) =>
    event.shiftKey || event.ctrlKey || event.metaKey ? select(event) : openRecord(key, { changed: changedInPanel });
  function activate() {
    if (activeKey === key) return;
    activeKey = key;
    // Focus can move while the page is being drawn.
    queueMicrotask(update);
  }
  return html`<li onFocusIn=${activate}>
    <button type="button" class="tile" tabindex=${tabindex} onClick=${click}>
      ${Thumbnail(record)}
      <span class="caption words" dir="auto">${prompt}</span>
      <small>${dotted(notes)}</small>
      ${badge && html`<span class="badge ${doing ? '' : hasFailed ? 'bad' : 'cost'}">${badge}</span>`}
    </button>
    <input type="checkbox" aria-label="Select ${prompt}" tabindex=${tabindex} checked=${isSelected} onClick=${select} />
  </li>`;
}

/**
 * A batch draws the page again at every step, and a thousand tiles may be on show. So only those that changed are drawn.
 * @extends {Component<TileProps>}
 */
class Tile extends Component {
  /** @param {TileProps} next */
  shouldComponentUpdate(next) {
    return Object.entries(next).some(([name, value]) => value !== Reflect.get(this.props, name));
  }

  render() {
    return drawTile(this.props);
  }
}

/** @param {KeyboardEvent & { currentTarget: HTMLElement, target: HTMLElement }} event @param {ImageRecord[]} records */
function press(event, records) {
  const { key, currentTarget: grid, target, shiftKey } = event;
  const at = [...grid.children].findIndex((item) => item.contains(target));
  const columns = getComputedStyle(grid).gridTemplateColumns.split(' ').length;
  const last = records.length - 1;
  const places = {
    ArrowLeft: at - 1,
    ArrowRight: at + 1,
    ArrowUp: at - columns,
    ArrowDown: at + columns,
    Home: 0,
    End: last,
  };
  const place = /** @type {Record<string, number>} */ (places)[key];
  const isCommand = event.ctrlKey || event.metaKey;
  if (event.altKey || (isCommand && key.toLowerCase() !== 'a')) return;
  if (isCommand) selectShown();
  else if (key === 'Escape') clearSelection();
  else if (key === ' ' && target.matches('.tile')) toggle(records[at]?.key ?? '', shiftKey);
  else if (place !== undefined) {
    const to = place < 0 ? at : Math.min(place, last);
    if (shiftKey) selectBetween(at, to);
    grid.children[to]?.querySelector('button')?.focus();
  } else return;
  event.preventDefault();
}

/** Firefox clicks a button when Space comes up, whatever was done with it going down. @param {KeyboardEvent & { target: HTMLElement }} event */
const release = (event) => event.key === ' ' && event.target.matches('.tile') && event.preventDefault();

/** @param {ImageRecord[]} records */
export function Tiles(records) {
  const active = records.find(({ key }) => key === activeKey) ?? records[0];
  // A thumbnail's URL depends on what `/models` says of the server.
  const tiles = records.map(
    (record) => html`<${Tile} key=${record.key} record=${record} isActive=${record === active} models=${state.models}
      isSelected=${selected.has(record.key)} doing=${work.get(record.key)} hasFailed=${problems.has(record.key)} />`,
  );
  const onKeyDown = (/** @type {Parameters<typeof press>[0]} */ event) => press(event, records);
  return html`<ul class="tiles" onKeyDown=${onKeyDown} onKeyUp=${release}>
    ${tiles}
  </ul>`;
}
