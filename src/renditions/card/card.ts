export const POSITIONS = [
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
] as const;

export type Position = (typeof POSITIONS)[number];

export interface Size {
  width: number;
  height: number;
}

export interface Box extends Size {
  x: number;
  y: number;
}

/** Pixels in rows: red, green, blue and, with four channels, alpha. */
export interface Canvas extends Size {
  data: Uint8Array;
  channels: number;
}

export interface CardText {
  words: string;
  position?: Position | undefined;
  /** `#rgb` or `#rrggbb`. */
  color?: string | undefined;
  fonts: { bytes: Buffer }[];
}

export interface CardLogo {
  file: { bytes: Buffer; hash: string };
  position?: Position | undefined;
  /** In pixels, on a card of the preset's own size. */
  width?: number | undefined;
}

/** What is drawn over a picture. */
export interface Card {
  /** A hash of all the rest. It stands for the card in cache ids, which are file names and so must not hold the text. */
  id: string;
  text: CardText | undefined;
  logo: CardLogo | undefined;
  /** The preset's own `w` and `h`, and the request's `dpr`. The logo is scaled by them. */
  base: Partial<Size> & { dpr: number };
}
