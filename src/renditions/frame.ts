import sharp, { type Region, type Sharp } from 'sharp';
import { type Point, readPoint } from '../url/appearance.ts';
import type { Stage } from './compress.ts';
import type { Source } from './decode.ts';
import type { Plan } from './plan.ts';
import { subjectOf } from './subject.ts';

type Size = Pick<Plan, 'width' | 'height'>;
type Color = { r: number; g: number; b: number; alpha: number };

const CLEAR: Color = { r: 255, g: 255, b: 255, alpha: 0 };
const MAX_SIGMA = 2;

/** A blur's time grows with its sigma, so a wider one is made on a copy that is smaller by this factor. */
export function blurScale(blur: number): number {
  return Math.min(1, MAX_SIGMA / blur);
}

function scaled({ width, height }: Size, scale: number): Size {
  return { width: Math.max(1, Math.round(width * scale)), height: Math.max(1, Math.round(height * scale)) };
}

/** The largest part of the source that has the plan's shape, centred on the point as nearly as its edges allow. */
function regionAround({ x, y }: Point, source: Size, plan: Size): Region {
  const { width, height } = scaled(plan, Math.min(source.width / plan.width, source.height / plan.height));
  const start = (share: number, whole: number, part: number): number =>
    Math.round(Math.max(0, Math.min(whole - part, share * whole - part / 2)));
  return { left: start(x, source.width, width), top: start(y, source.height, height), width, height };
}

/** JPEG has no transparency, so there the colour lies on white. */
function backgroundOf({ bg = 'ffffff00', format }: Plan): Color {
  const [r = 0, g = 0, b = 0, opacity = 255] = Buffer.from(bg, 'hex');
  const alpha = opacity / 255;
  if (format !== 'jpeg') return { r, g, b, alpha };
  const onWhite = (value: number): number => Math.round(value * alpha + 255 * (1 - alpha));
  return { r: onWhite(r), g: onWhite(g), b: onWhite(b), alpha: 1 };
}

/** Runs a pipeline and starts another on its pixels, since sharp applies one pipeline's steps in an order of its own. */
async function settled(image: Sharp): Promise<{ image: Sharp; size: Size }> {
  const { data, info } = await image.raw().toBuffer({ resolveWithObject: true });
  const size = { width: info.width, height: info.height };
  return { image: sharp(data, { raw: { ...size, channels: info.channels } }), size };
}

/** Blurs the picture, and not its padding. */
async function blurred(image: Sharp, source: Size, plan: Plan, blur: number, background: Color): Promise<Sharp> {
  const { width, height, fit } = plan;
  const size = fit === 'cover' ? plan : scaled(source, Math.min(width / source.width, height / source.height));
  const small = scaled(size, blurScale(blur));
  // Rounding may change the small copy's shape, so a plain centre crop is cut out beforehand too.
  if (fit === 'cover' && !plan.gravity) image.extract(regionAround({ x: 0.5, y: 0.5 }, source, plan));
  image.resize(small.width, small.height, { fit: 'fill' });
  const soft = await settled(image.blur({ sigma: blur * blurScale(blur), precision: 'float', minAmplitude: 0.01 }));
  soft.image.resize(size.width, size.height, { fit: 'fill' });
  if (fit !== 'contain') return soft.image;
  const [across, down] = [width - size.width, height - size.height];
  const [left, top] = [Math.floor(across / 2), Math.floor(down / 2)];
  return soft.image.extend({ left, top, right: across - left, bottom: down - top, background });
}

/** Crops, resizes, blurs and fills the picture. The result is ready for an encoder. */
export async function frame(source: Source, plan: Plan, stage: Stage = 'first'): Promise<Sharp> {
  const { width, height, fit, format, gravity, blur } = plan;
  const color = backgroundOf(plan);
  // sharp can flatten only onto an opaque colour. Any other is laid behind the picture and its padding at the end.
  const isBehind = plan.transparent && color.alpha > 0 && color.alpha < 1;
  const background = isBehind ? CLEAR : color;

  let image = source.open();
  const point = gravity === 'auto' ? await subjectOf(source) : gravity && readPoint(gravity);
  if (point) image.extract(regionAround(point, source, plan));
  if (background.alpha === 1) image.flatten({ background });
  // Only for a first WebP is resizing a large share of the time, and that encode drops most of what Lanczos would add.
  const kernel = format === 'webp' && stage === 'first' ? 'cubic' : 'lanczos3';
  if (blur) image = await blurred(image, source, plan, blur, background);
  else image.resize(width, height, { fit: point ? 'fill' : fit, background, kernel });
  if (!plan.transparent && fit !== 'contain') image.removeAlpha();
  if (!isBehind) return image;

  const front = await settled(image);
  const back = { create: { ...front.size, channels: 4 as const, background: color } };
  return (await settled(front.image.composite([{ input: back, blend: 'dest-over' }]))).image;
}
