import type { Margins, Masking } from '../../providers/provider.ts';
import type { Size } from '../../providers/sizes.ts';
import { MAX_SIDE } from '../../url/parameters.ts';
import { nearestShape, type Recipe, ratioOf } from '../../url/recipe.ts';
import { OUTSIDE } from '../../url/values.ts';

// The canvas is the edited picture as it will be stored. The frame is what a model draws, at a size that it accepts.

export interface Box extends Size {
  left: number;
  top: number;
}

export interface Canvas extends Size {
  /** Where the reference lies. Only with `mask=outside` is that less than the whole. */
  reference: Box;
}

export interface Frame extends Size {
  canvas: Box;
  reference: Box;
}

/** A phone's 12 megapixels fit, and even as a PNG of pure noise they stay within the size limit of an original. */
const MAX_CANVAS_PIXELS = 4096 * 3072;
/** A larger reference cannot be kept exactly anyway, and decoding it leaves little memory for the canvas. */
const HUGE_REFERENCE_CANVAS_PIXELS = 2048 * 2048;
/** Models draw a shape only roughly: their 16:9 may be 1344x768. */
const SAME_SHAPE = 1.02;
/** BFL paints a flat border unless sizes and margins are multiples of this. */
const STEP = 16;

function scaled({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

function centred(inner: Size, outer: Size): Box {
  return { ...inner, left: (outer.width - inner.width) >> 1, top: (outer.height - inner.height) >> 1 };
}

export function marginsAround({ left, top, width, height }: Box, outer: Size): Margins {
  return { top, bottom: outer.height - top - height, left, right: outer.width - left - width };
}

export function hasShape({ width, height }: Size, { ar }: Recipe): boolean {
  const quotient = width / height / ratioOf(ar);
  return Math.max(quotient, 1 / quotient) < SAME_SHAPE;
}

/** The reference keeps its own pixels, unless the canvas would be too large. */
export function canvasFor({ mask, ar }: Recipe, reference: Size): Canvas {
  const { width, height } = reference;
  const ratio = mask === OUTSIDE ? ratioOf(ar) : width / height;
  const full = { width: Math.max(width, height * ratio), height: Math.max(height, width / ratio) };
  const maxPixels = width * height > MAX_CANVAS_PIXELS ? HUGE_REFERENCE_CANVAS_PIXELS : MAX_CANVAS_PIXELS;
  const byArea = Math.sqrt(maxPixels / (full.width * full.height));
  const scale = Math.min(1, MAX_SIDE / Math.max(full.width, full.height), byArea);
  const size = scaled(full, scale);
  return { ...size, reference: centred(scaled(reference, scale), size) };
}

/** A reference that is redrawn in part keeps its shape, so the model is asked for the nearest one, whatever `ar` says. */
export function withDrawnShape(recipe: Recipe, reference: Size | undefined): Recipe {
  if (!reference || !recipe.mask || recipe.mask === OUTSIDE) return recipe;
  return { ...recipe, ar: nearestShape(reference.width / reference.height) };
}

/** Along one axis: the reference's length in whole steps, and margins of whole steps that cover the canvas. */
function inSteps(canvas: number, reference: number, scale: number): Record<'frame' | 'canvas' | 'reference', number> {
  const length = Math.max(1, Math.round((reference * scale) / STEP)) * STEP;
  // The reference is stretched a little by that rounding, and so the canvas is too. A sliver is stretched by far more.
  const whole = Math.round(canvas * Math.min(length / reference, 1.25 * scale));
  const margin = Math.ceil(Math.max(0, whole - length) / 2 / STEP) * STEP;
  return { frame: length + 2 * margin, canvas: Math.max(whole, length), reference: length };
}

/** Fits the whole canvas into `size`, which a model that takes margins need not keep to exactly. */
export function frameFor(canvas: Canvas, size: Size, masking: Masking): Frame {
  const scale = Math.min(size.width / canvas.width, size.height / canvas.height);
  if (masking !== 'margins') {
    const reference = centred(scaled(canvas.reference, scale), size);
    return { ...size, canvas: centred(scaled(canvas, scale), size), reference };
  }
  const across = inSteps(canvas.width, canvas.reference.width, scale);
  const down = inSteps(canvas.height, canvas.reference.height, scale);
  const frame = { width: across.frame, height: down.frame };
  return {
    ...frame,
    canvas: centred({ width: across.canvas, height: down.canvas }, frame),
    reference: centred({ width: across.reference, height: down.reference }, frame),
  };
}

/** A box as shares of its frame, which stay true if the model answers at another size. */
export function asShares({ left, top, width, height }: Box, frame: Size): Box {
  const [across, down] = [frame.width, frame.height];
  return { left: left / across, top: top / down, width: width / across, height: height / down };
}

export function inPixels(shares: Box, frame: Size): Box {
  const left = Math.min(frame.width - 1, Math.round(shares.left * frame.width));
  const top = Math.min(frame.height - 1, Math.round(shares.top * frame.height));
  const width = Math.max(1, Math.min(frame.width - left, Math.round(shares.width * frame.width)));
  const height = Math.max(1, Math.min(frame.height - top, Math.round(shares.height * frame.height)));
  return { left, top, width, height };
}
