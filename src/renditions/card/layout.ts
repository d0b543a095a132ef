import type { Room } from '../../text/fit.ts';
import type { Box, Card, Position, Size } from './card.ts';

/** A position as shares of the free space: 0 is left or top, 0.5 the middle, and 1 right or bottom. */
export function anchorOf(position: Position): { across: number; down: number } {
  const share = (start: string, end: string): number =>
    position.includes(start) ? 0 : position.includes(end) ? 1 : 0.5;
  return { across: share('left', 'right'), down: share('top', 'bottom') };
}

/** Every measure is a share of this, so that a card looks the same at any `dpr` and keeps its weight in any shape. */
export function unitOf({ width, height }: Size): number {
  return Math.sqrt(width * height);
}

/** The card without its margins. */
export function frameOf(card: Size): Box {
  const margin = Math.min(unitOf(card) * 0.072, Math.min(card.width, card.height) * 0.13);
  return { x: margin, y: margin, width: card.width - 2 * margin, height: card.height - 2 * margin };
}

export function place({ width, height }: Size, within: Box, position: Position): Box {
  const { across, down } = anchorOf(position);
  const [x, y] = [within.x + (within.width - width) * across, within.y + (within.height - height) * down];
  return { x, y, width, height };
}

/** The logo's box in whole pixels. It never passes the margins, and beside a text it takes a third of the height at most. */
export function logoBox(size: Size, ratio: number, { logo, text, base }: Card): Box {
  const frame = frameOf(size);
  const scales = [base.width && size.width / base.width, base.height && size.height / base.height];
  const scale =
    base.width || base.height ? Math.min(...scales.map((each) => each || Number.POSITIVE_INFINITY)) : base.dpr;
  // By default a wide wordmark and a square badge get the same area.
  const wanted = logo?.width ? logo.width * scale : unitOf(size) * 0.1 * Math.sqrt(ratio);
  const width = Math.min(wanted, frame.width, (text ? size.height / 3 : frame.height) * ratio);
  const whole = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(width / ratio)) };
  const { x, y } = place(whole, frame, logo?.position ?? 'top-right');
  return { ...whole, x: Math.max(0, Math.round(x)), y: Math.max(0, Math.round(y)) };
}

/** The space that a text may take within `area`. Most of the picture stays free. */
export function roomFor(card: Size, area: Box, position: Position): Room {
  const { across, down } = anchorOf(position);
  const isColumn = down === 0.5 && across !== 0.5 && card.width > card.height;
  const unit = unitOf(card);
  return {
    width: Math.min(area.width, isColumn ? card.width * 0.5 : unit * 1.16),
    height: Math.min(area.height, card.height * (isColumn ? 0.62 : 0.5), unit * (down === 0.5 ? 0.44 : 0.25)),
    largest: unit * 0.108,
    splitAt: unit * 0.04,
    // Small enough for 200 wide characters, so that a card's text is never cut.
    smallest: unit * 0.01,
  };
}

export function overlaps(a: Box, b: Box, gap: number): boolean {
  const meet = (start: 'x' | 'y', length: keyof Size): boolean =>
    a[start] < b[start] + b[length] + gap && b[start] < a[start] + a[length] + gap;
  return meet('x', 'width') && meet('y', 'height');
}

/** The part of the frame above or below the logo: the side that the text asks for if it is roomy, else the larger. */
export function clearOf(logo: Box, frame: Box, position: Position, gap: number): Box {
  const above = { ...frame, height: logo.y - gap - frame.y };
  const y = logo.y + logo.height + gap;
  const below = { ...frame, y, height: frame.y + frame.height - y };
  const [wanted, other] = anchorOf(position).down === 0 ? [above, below] : [below, above];
  return wanted.height >= other.height / 2 ? wanted : other;
}
