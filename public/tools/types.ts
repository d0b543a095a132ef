import type { ImageRecord, Info, Problem, Recipe, Shape, Version } from '../types.ts';

/** A place in a picture, from 0, 0 at its top left to 1, 1 at its bottom right. */
export interface Point {
  x: number;
  y: number;
}

/** The version that the picture's URL serves. */
export type Current = Omit<Version, 'style'>;

export type Tab = 'Versions' | 'Redraw' | 'Extend' | 'Focus' | 'Alt text' | 'Card';

export interface OpenOptions {
  /** Without the admin token, a picture can be looked up only by its recipe. */
  recipe?: Recipe;
  tab?: Tab;
  /** Called with the record after each change, and with that of a new picture that an edit made. */
  changed?: (record: ImageRecord) => void;
}

/** What the panel knows of one picture. It outlives the dialog, so that opening it again cannot start a second payment. */
export interface Panel extends OpenOptions {
  key: string;
  tab: Tab;
  /** The token with which it was last read. Undefined if it must be read again. */
  readWith?: string;
  isRead?: boolean;
  record?: ImageRecord;
  image?: Current;
  inReview?: boolean;
  /** The change that is under way. */
  work?: 'regenerate' | 'edit' | 'upload' | 'save';
  problem?: Problem;
  notice?: string;
  confirming?: boolean;
  /** The picture that this one was just made from. */
  source?: Panel;
}

export interface Stroke {
  points: Point[];
  /** The brush's width, as a share of the picture's longer side. */
  size: number;
  erases: boolean;
}

export interface Painting {
  strokes: Stroke[];
  /** The share of the picture that is marked. */
  marked: number;
  /** Set once these strokes are uploaded. */
  digest?: string;
  /** Set once an edit was drawn from them. */
  isUsed?: boolean;
}

/** What was typed, chosen or painted for one version, and is not saved. */
export interface Draft {
  painting: Painting;
  prompt?: string;
  model?: string;
  res?: Recipe['res'];
  shape?: Shape;
  /** Null for the centre. Undefined while it is as stored. */
  focus?: Point | null;
  alt?: string;
  preset?: string;
  text?: string;
}

export interface Card {
  digest: string;
  /** A blob URL. */
  src: string;
  width: number;
  height: number;
  info: Info;
}
