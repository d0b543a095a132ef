import { OWN_FILE, type Picture, PLACEHOLDER } from '../records/record.ts';
import { pointText, readPoint } from '../url/appearance.ts';
import { changedEntries, MAX_SIDE } from '../url/parameters.ts';
import { checkedSide, RENDITION_OPTIONS, type Rendition } from '../url/parse.ts';
import type { Card } from './card/card.ts';

/** A rendition with its preset applied. */
export interface Asked extends Rendition {
  card?: Card | undefined;
}

/** A rendition with every default filled in: all that the encoder needs besides the pixels. */
export interface Plan extends Asked {
  width: number;
  height: number;
  format: Picture['format'];
  q: number;
  transparent: boolean;
  /** The model that made it, which the file's XMP metadata names. An upload, a placeholder and an own file have none. */
  model?: string | undefined;
}

type Encoded = Exclude<Rendition['format'], 'original'>;

// `pnpm bench bytes` measures the bytes and the quality that these give.
const DEFAULT_Q: Record<Plan['format'], number> = { avif: 55, webp: 80, jpeg: 80, png: 100 };

/** These are in an id only when given, so that adding a parameter leaves the existing ids as they are. */
const OPTIONAL_IN_ID = RENDITION_OPTIONS.filter(
  (name) => !['fit', 'format', 'q', 'preset', 'dl', 'text'].includes(name),
);

/** One spelling for each crop, so that equal crops share a file. Undefined stands for the centre, and for no crop. */
function gravityFor({ gravity, fit }: Rendition, picture: Picture, width: number, height: number): string | undefined {
  const excessWidth = picture.width * height - width * picture.height;
  if (!gravity || fit !== 'cover' || excessWidth === 0) return undefined;
  const point = readPoint(gravity);
  if (!point) return gravity;
  const text = pointText(excessWidth > 0 ? { x: point.x, y: 0.5 } : { x: 0.5, y: point.y });
  return text === '0.5x0.5' ? undefined : text;
}

/** `auto` arrives here only for a client that takes neither AVIF nor WebP. */
export function encodingFor(format: Encoded, transparent: boolean): Picture['format'] {
  return format !== 'auto' ? format : transparent ? 'png' : 'jpeg';
}

export function planFor(picture: Picture & { model?: string }, asked: Asked, format: Encoded): Plan {
  const { transparent, model } = picture;
  const ratio = picture.width / picture.height;
  const encoding = encodingFor(format, transparent);
  // With no size asked for, a picture that is larger than any rendition may be is scaled down.
  const scale = Math.min(1, MAX_SIDE / Math.max(picture.width, picture.height));
  const width =
    asked.width ?? checkedSide('w', Math.max(1, asked.height ? asked.height * ratio : picture.width * scale));
  const height =
    asked.height ?? checkedSide('h', Math.max(1, asked.width ? asked.width / ratio : picture.height * scale));
  return {
    ...asked,
    width,
    height,
    gravity: gravityFor(asked, picture, width, height),
    bg: transparent || asked.fit === 'contain' ? asked.bg : undefined,
    format: encoding,
    q: (encoding !== 'png' && asked.q) || DEFAULT_Q[encoding],
    transparent,
    model: model === PLACEHOLDER || model === OWN_FILE ? undefined : model,
  };
}

/** Names a rendition's bytes, in the caches and as a file name. */
export function renditionId(digest: string, plan: Plan): string {
  const { width, height, fit, q, format, model } = plan;
  const optional = changedEntries(OPTIONAL_IN_ID, plan).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  if (plan.card) optional.push(`card=${plan.card.id}`);
  // `join` makes one flat string, which takes less memory than a concatenation. The caches hold very many.
  return [digest, `${width}x${height}`, fit, ...optional, `q${q}${model ? '-xmp' : ''}.${format}`].join('-');
}

/** The id of the bytes that replace a rendition's first ones. Release 0.1 never reads it, and still deletes it by its digest. */
export function refinedId(id: string): string {
  return [id, 'refined'].join('.');
}
