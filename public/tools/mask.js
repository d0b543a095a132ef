/** @import { Current, Point, Stroke } from './types.ts' */

// Strokes are kept, and not pixels, so that undo costs no memory.

/** The server stretches a mask to its picture, and blends over a wider band than one pixel of this. */
const MAX_SIDE = 1024;
const PAINT = '#ff2d78';

/** Erases everything, and is undone like any stroke. @type {Stroke} */
export const CLEAR = { points: [{ x: 0.5, y: 0.5 }], size: 2, erases: true };

/** @param {Current} image */
export function maskSize({ width, height }) {
  const scale = Math.min(1, MAX_SIDE / Math.max(width, height));
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** @param {HTMLCanvasElement} canvas */
const contextOf = (canvas) =>
  /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d', { willReadFrequently: true }));

/** @param {HTMLCanvasElement} canvas @param {Stroke} stroke @param {Point[]} points All of the stroke, or its last step. */
export function drawStroke(canvas, { size, erases }, points, color = PAINT) {
  const { width, height } = canvas;
  const context = contextOf(canvas);
  const lineWidth = size * Math.max(width, height);
  const globalCompositeOperation = erases ? 'destination-out' : 'source-over';
  Object.assign(context, { globalCompositeOperation, lineWidth, strokeStyle: color, fillStyle: color });
  context.lineCap = context.lineJoin = 'round';
  context.beginPath();
  for (const { x, y } of points) context.lineTo(x * width, y * height);
  context.stroke();
  // A line of no length is not drawn, so a click needs a dot.
  context.beginPath();
  for (const { x, y } of points.slice(0, 1)) context.arc(x * width, y * height, lineWidth / 2, 0, 2 * Math.PI);
  context.fill();
}

/** @param {HTMLCanvasElement} canvas @param {Stroke[]} strokes */
export function drawAll(canvas, strokes, color = PAINT) {
  contextOf(canvas).clearRect(0, 0, canvas.width, canvas.height);
  for (const stroke of strokes) drawStroke(canvas, stroke, stroke.points, color);
}

/** The share of the canvas that the server will redraw. @param {HTMLCanvasElement} canvas */
export function markedShare(canvas) {
  const { data } = contextOf(canvas).getImageData(0, 0, canvas.width, canvas.height);
  let marked = 0;
  for (let alpha = 3; alpha < data.length; alpha += 4) if (/** @type {number} */ (data[alpha]) >= 128) marked++;
  return marked / (data.length / 4);
}

/** A PNG that is white where the picture is to be redrawn, and black elsewhere. @param {Current} image @param {Stroke[]} strokes @returns {Promise<Blob | null>} */
export function maskFile(image, strokes) {
  const canvas = Object.assign(document.createElement('canvas'), maskSize(image));
  drawAll(canvas, strokes, '#fff');
  const context = Object.assign(contextOf(canvas), { globalCompositeOperation: 'destination-over', fillStyle: '#000' });
  context.fillRect(0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}
