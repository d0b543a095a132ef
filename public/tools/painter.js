/** @import { Current, Painting, Panel, Point, Stroke } from './types.ts' */
import { Button, html } from '../ui.js';
import { CLEAR, drawAll, drawStroke, markedShare, maskSize } from './mask.js';
import { amend, draftOf } from './panels.js';
import { Board, Large, movedByKey, percent, pointOf, withValue } from './parts.js';

const [MIN_SIZE, MAX_SIZE] = [1, 40];
/** Its `size` is a percentage of the picture's longer side. */
const brush = { size: 10, erases: false, at: { x: 0.5, y: 0.5 } };
/** The canvas on the page, and what it shows. @type {{ canvas: HTMLCanvasElement, painting: Painting } | undefined} */
let surface;
/** Set while the brush is down. @type {Stroke | undefined} */
let stroke;

function recount() {
  if (surface) amend(surface.painting, { marked: markedShare(surface.canvas), digest: undefined, isUsed: false });
}

/** Makes the canvas and the count agree with the strokes. */
function settle() {
  stroke = undefined;
  if (surface) drawAll(surface.canvas, surface.painting.strokes);
  recount();
}

/** The page is not drawn again for each move, which would lag behind the hand. @param {Point} at */
function move(at) {
  brush.at = at;
  if (!surface) return;
  surface.canvas.parentElement?.style.setProperty('--x', String(at.x));
  surface.canvas.parentElement?.style.setProperty('--y', String(at.y));
  if (!stroke) return;
  stroke.points.push(at);
  drawStroke(surface.canvas, stroke, stroke.points.slice(-2));
}

function press() {
  stroke = { points: [], size: brush.size / 100, erases: brush.erases };
  surface?.painting.strokes.push(stroke);
  move(brush.at);
  recount();
}

const lift = () => stroke && settle();

function undo() {
  if (surface?.painting.strokes.pop()) settle();
}

function clear() {
  surface?.painting.strokes.push(CLEAR);
  settle();
}

/** @param {number} size */
function resize(size) {
  lift();
  amend(brush, { size: Math.min(MAX_SIZE, Math.max(MIN_SIZE, size)) });
}

/** @param {KeyboardEvent} event */
function onKeyDown(event) {
  const to = movedByKey(brush.at, event);
  if (to) return move(to);
  if (event.key === '[' || event.key === ']') return resize(brush.size + (event.key === '[' ? -1 : 1));
  if (event.key !== ' ' && event.key !== 'Enter') return;
  event.preventDefault();
  if (event.repeat) return;
  if (stroke) lift();
  else press();
}

/** @param {PointerEvent & { currentTarget: Element }} event */
function onPointerDown(event) {
  if (!event.isPrimary || event.button !== 0) return;
  event.currentTarget.setPointerCapture(event.pointerId);
  lift();
  move(pointOf(event));
  press();
}

/** A mouse that is only nudged must not draw with the brush that the keyboard has put down. @param {PointerEvent} event */
const onPointerMove = (event) => event.isPrimary && (event.buttons > 0 || !stroke) && move(pointOf(event));
/** @param {PointerEvent} event */
const onPointerUp = (event) => event.isPrimary && lift();

const HANDLERS = { onKeyDown, onPointerDown, onPointerMove, onPointerUp, onPointerCancel: onPointerUp, onBlur: lift };

/** @param {KeyboardEvent} event */
function undoByKey(event) {
  if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || event.shiftKey) return;
  event.preventDefault();
  undo();
}

/** @param {Painting} painting @param {boolean} off */
function Toolbar({ strokes, marked }, off) {
  const mode = (/** @type {string} */ name, /** @type {boolean} */ erases) => html`<label>
    <input type="radio" name="brush" checked=${brush.erases === erases} onChange=${() => amend(brush, { erases })} />${name}
  </label>`;
  return html`<div class="brushes">
    <div class="choice" role="radiogroup" aria-label="Brush">${mode('Paint', false)}${mode('Erase', true)}</div>
    <label class="size">Brush size
      <input type="range" min=${MIN_SIZE} max=${MAX_SIZE} value=${brush.size} onInput=${withValue((size) => resize(Number(size)))} />
    </label>
    ${Button('Undo', undo, { off: off || strokes.length === 0 })}${Button('Clear', clear, { off: off || marked === 0 })}
  </div>`;
}

/** The picture with its mask, for mouse, touch and keyboard. @param {Panel} panel @param {Current} image */
export function Painter(panel, image) {
  const { painting } = draftOf(image);
  const { width, height } = maskSize(image);
  const off = panel.work === 'edit';
  /** @param {HTMLCanvasElement | null} canvas */
  function attach(canvas) {
    if (!canvas || canvas === surface?.canvas) return;
    surface = { canvas, painting };
    stroke = undefined;
    drawAll(canvas, painting.strokes);
    queueMicrotask(() => move(brush.at));
  }
  const ring = { width: `${(brush.size * Math.max(width, height)) / width}%` };
  const layers = html`${Large(panel, image)}
    <canvas key=${image.digest} width=${width} height=${height} ref=${attach}></canvas>
    <i class="ring ${stroke ? 'down' : ''}" style=${ring}></i>`;
  const attributes = {
    class: `sheet painter ${off ? 'working' : ''}`,
    role: 'application',
    tabindex: 0,
    'aria-label': 'Mask',
    'aria-describedby': 'painter-keys',
    ...(!off && HANDLERS),
  };
  const amount = painting.marked === 0 ? 'Nothing' : percent(Math.max(0.01, painting.marked));
  return html`<div onKeyDown=${off ? undefined : undoByKey}>
    ${Board(width / height, layers, attributes)}${Toolbar(painting, off)}
    <p class="hint">
      <b role="status">${stroke ? 'The brush is down.' : `${amount} is marked.`}</b>${' '}
      <span id="painter-keys">Drag over the picture. Or move the brush with the arrow keys, faster with Shift, and lower or lift it with Space.</span>
    </p>
  </div>`;
}
