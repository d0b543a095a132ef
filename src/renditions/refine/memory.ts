import { MB } from '../../core/limits.ts';
import { decodeBytes } from '../decode.ts';
import type { Plan } from '../plan.ts';
import type { Unrefined } from './backlog.ts';

/** Node and sharp, before the first encode. */
export const CHILD_BYTES = 50 * MB;
/** A server that has rested refines whatever needs no more than this, however much memory it holds itself. */
export const USUAL_ROOM_BYTES = 150 * MB;
/** What a server that holds almost nothing can spare. A rendition that needs more keeps its first bytes. */
export const MAX_ROOM_BYTES = 380 * MB;

/** Measured, for the slow encoders. */
const BYTES_PER_PIXEL: Record<Plan['format'], number> = { avif: 50, webp: 18, jpeg: 10, png: 6 };

/** The peak memory of a process that refines this rendition. */
export function refiningBytes({ picture, plan }: Pick<Unrefined, 'picture' | 'plan'>): number {
  const { width, height, format, card, bg, blur } = plan;
  const copies = card || bg || blur ? 8 : 0;
  // A font is there three times: in the message, parsed from it, and in HarfBuzz's memory.
  const fonts = 3 * (card?.text?.fonts.reduce((sum, { bytes }) => sum + bytes.length, 0) ?? 0);
  return CHILD_BYTES + fonts + decodeBytes(picture) + width * height * (BYTES_PER_PIXEL[format] + copies);
}
