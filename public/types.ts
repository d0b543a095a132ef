import type { Info, Models, ThemeSummary, Usage } from '../src/api/schemas.ts';
import type { ImageRecord, Version } from '../src/records/record.ts';
import type { Format } from '../src/url/parameters.ts';
import type { Recipe, Shape } from '../src/url/recipe.ts';

export type { ComponentChildren as View } from 'preact';
export type { List } from '../src/api/schemas.ts';
export type { ErrorCode } from '../src/core/errors.ts';
export type { Link } from '../src/url/link.ts';
export type { ImageRecord, Info, Models, Recipe, Shape, Usage, Version };

export type Offer = Models['models'][number];
export type InputEvent = Event & { currentTarget: HTMLInputElement };

/** A recipe, and the free choices of how it is served. */
export interface Form extends Recipe {
  w: number;
  format: Format;
  /** Empty for none. A preset takes the place of `w`. */
  preset: string;
  /** That of a pasted `/image.jpg`, or empty. */
  extension: string;
  /** Parameters that change no key and have no control, by name. `w`, `ar` and `format` here win over their controls. */
  extras: Record<string, string>;
}

/** `code` is the server's, or `unreachable` when the answer was not the server's own. */
export interface Problem {
  title: string;
  message: string;
  code: string;
  retryAfter?: number;
}

/** What `/info` said of the form's recipe, and of the next seed. */
export interface Quote {
  info?: Info;
  next?: Info;
  problem?: Problem;
}

export interface Job {
  recipe: Recipe;
  startedAt: number;
  /** The first request has ended, and `/info` is being watched. */
  slow: boolean;
}

export interface Result {
  info: Info;
  image: NonNullable<Info['image']>;
  /** Absent where the picture was found by `/info`, and never asked for. */
  asked?: { miss: boolean; ms: number };
}

/** One picture of a comparison. */
export interface Take {
  recipe: Recipe;
  /** Counts the questions to `/info`, so that a late answer is dropped. */
  turn: number;
  info?: Info;
  /** Why `/info` could not price it. */
  problem?: Problem;
  /** Why the last try gave no picture. */
  failure?: Problem;
  /** Set while it is being drawn. */
  startedAt?: number;
  bought?: boolean;
}

export interface Memory {
  query: string;
  digest: string;
}

export interface State {
  form: Form;
  token: string;
  history: Memory[];
  /** The recipes being waited for, as queries. */
  running: Set<string>;
  /** Blob URLs of reference images, by digest. */
  previews: Map<string, string>;
  snippet: string;
  models?: Models;
  theme?: ThemeSummary;
  /** The result as its preset and extras serve it. `id` tells which was asked for, `src` is a blob URL, and the sides are in CSS pixels. */
  framed?: { id: string; src?: string; width?: number; height?: number; tsig?: string; ignored?: Info['ignored'] };
  /** What could not be taken from a pasted URL. */
  linkNotes?: string[];
  comparing?: boolean;
  startProblem?: Problem;
  /** A module that a click needed could not be loaded. */
  loadProblem?: Problem;
  quote?: Quote;
  job?: Job;
  result?: Result;
  failure?: Problem;
  served?: { url: string; bytes: number; type: string };
  copied?: string;
  signIn?: { problem?: Problem };
  usage?: Usage;
  usageProblem?: Problem;
  uploading?: boolean;
  uploadProblem?: Problem;
  dragging?: boolean;
}
