/** @import { Current, Panel, Point } from './types.ts' */
import { ratioOf } from '../form.js';
import { state } from '../state.js';
import { Button, html } from '../ui.js';
import { amend, annotate, draftOf } from './panels.js';
import { Board, Columns, clamp, Large, movedByKey, NeedsToken, percent, pointOf } from './parts.js';

const CENTRE = { x: 0.5, y: 0.5 };
const CROPS = /** @type {const} */ ([
  ['Wide', '21:9'],
  ['Square', '1:1'],
  ['Tall', '9:16'],
]);

/**
 * One value of `object-position`. The server centres a crop on the focus, as nearly as the picture's edges allow.
 * @param {number} focus @param {number} kept The share of that side which the crop keeps.
 */
const position = (focus, kept) => `${100 * (kept < 1 ? clamp((focus - kept / 2) / (1 - kept)) : 0.5)}%`;

/** @param {Panel} panel @param {Current} image @param {Point} focus */
function Crops(panel, image, { x, y }) {
  const crops = CROPS.map(([name, shape]) => {
    const across = ratioOf(shape) / (image.width / image.height);
    const style = { objectPosition: `${position(x, across)} ${position(y, 1 / across)}` };
    return html`<figure style=${{ '--ratio': ratioOf(shape) }}>
      <span class="mat">${Large(panel, image, { alt: `${name} crop`, style })}</span>
      <figcaption class="hint">${name}</figcaption>
    </figure>`;
  });
  return html`<div class="crops">${crops}</div>`;
}

/** @param {Panel} panel @param {Current} image */
export function Focus(panel, image) {
  const draft = draftOf(image);
  const chosen = draft.focus === undefined ? image.focus : draft.focus;
  const at = chosen ?? CENTRE;
  const isSaved = chosen?.x === image.focus?.x && chosen?.y === image.focus?.y;
  const rounded = (/** @type {number} */ share) => Number(clamp(share).toFixed(3));
  const set = (/** @type {Point | undefined} */ point) =>
    point && amend(draft, { focus: { x: rounded(point.x), y: rounded(point.y) } });
  const marker = html`<i class="marker" style=${{ '--x': at.x, '--y': at.y }}></i>`;
  const board = Board(image.width / image.height, [Large(panel, image), marker], {
    class: 'sheet aim',
    role: 'application',
    tabindex: 0,
    'aria-label': 'Focus point',
    'aria-describedby': 'focus-keys',
    onKeyDown: (/** @type {KeyboardEvent} */ event) => set(movedByKey(at, event)),
    // A finger that drags scrolls the panel, so only its tap counts.
    onClick: (/** @type {MouseEvent} */ event) => event.detail > 0 && set(pointOf(event)),
    onPointerMove: (/** @type {PointerEvent} */ event) =>
      event.buttons === 1 && event.pointerType === 'mouse' && set(pointOf(event)),
  });
  const place = chosen ? `${percent(at.x)} across, ${percent(at.y)} down` : 'The centre';
  const hint = html`<p class="hint">
    <b role="status">${place}${isSaved ? '' : ', not saved'}.</b>${' '}
    <span id="focus-keys">Click what every crop should keep, or use the arrow keys, faster with Shift.</span>
  </p>`;
  const save = () => annotate(panel, draft, 'focus', 'Saved. Every crop of this picture follows it.');
  return Columns(
    [board, hint],
    [
      Crops(panel, image, at),
      NeedsToken('Saving the focus'),
      html`<div class="pair">
        ${Button('Save focus', save, { kind: 'primary', off: isSaved || !state.token || !!panel.work })}
        ${Button('Reset to centre', () => amend(draft, { focus: null }), { off: !chosen })}
      </div>`,
    ],
  );
}
