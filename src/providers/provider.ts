import type { Recipe, Resolution } from '../url/recipe.ts';

/** An upright copy of a stored image, without metadata, between 256 and 2048 pixels a side and at most 4 megapixels. */
export interface Reference {
  bytes: Buffer;
  type: 'image/png' | 'image/jpeg';
  width: number;
  height: number;
}

/**
 * How a model is told what to redraw.
 * - `alpha`: a mask that is transparent there. It extends a picture that was padded beforehand.
 * - `white`: a mask that is white there.
 * - `margins`: the pixels to add on each side, so it can only extend.
 */
export type Masking = 'alpha' | 'white' | 'margins';
export type Margins = Record<'top' | 'bottom' | 'left' | 'right', number>;

export interface ModelRequest {
  recipe: Recipe;
  /** The recipe's seed, or a fresh one for a regenerate. */
  seed: number;
  references: Reference[];
  /** A PNG of the size of the first reference, in the model's own form of `Masking`. */
  mask?: Buffer;
  margins?: Margins;
}

export interface Delivery {
  /** At most 50 MB, and not yet known to be a picture. */
  bytes: Buffer;
  /** What the provider says that it charged, in whole micro-dollars. */
  costMicros?: number | undefined;
}

/** What any process needs to finish a task that the provider has accepted. A provider may add JSON fields. */
export interface Ticket {
  [field: string]: unknown;
  pollingUrl: string;
  costMicros?: number | undefined;
}

export interface Abilities {
  seed: boolean;
  /** Whether `quality` changes anything. */
  quality: boolean;
  transparent: boolean;
  res: Resolution[];
  maxReferences: number;
  /** Whether it takes `mask=<digest>`, and `mask=outside`. Each is absent unless true. */
  mask?: boolean;
  outside?: boolean;
}

export const BASIC_ABILITIES: Abilities = {
  seed: false,
  quality: false,
  transparent: false,
  res: ['1k', '2k'],
  maxReferences: 0,
};

/** One catalogue entry, joined to the provider that serves it. */
export interface Model {
  id: string;
  family: string;
  /** The format in which it usually delivers. */
  format: 'jpeg' | 'png';
  abilities: Abilities;
  masking?: Masking | undefined;
  /** It draws in this process, for free. */
  local?: boolean;
  /** Caps on calls in flight, across all processes, each below the provider's own limit. The narrowest comes first. */
  caps: { name: string; calls: number }[];
  /** The longest that the provider may take over one picture. A download, where there is one, follows it. */
  timeoutMs: number;
  /** The size at which it draws this recipe, where that is known beforehand. */
  size?(recipe: Recipe): Pick<Reference, 'width' | 'height'>;
  /** The most pixels that each of `count` references may have: `Infinity` where the model has no such limit. */
  referencePixels(recipe: Recipe, count: number): number;
  /** What to reserve, in whole micro-dollars: an upper bound where the provider bills by tokens. */
  price(recipe: Recipe, references: Pick<Reference, 'width' | 'height'>[]): number;
  /** Makes one call that may be billed, in bounded time, and fails only with a `ProviderFailure`. */
  generate(request: ModelRequest, onAccepted: (ticket: Ticket) => Promise<void>): Promise<Delivery>;
  /** Finishes a task that `onAccepted` reported, perhaps in another process. */
  resume?(ticket: Ticket): Promise<Delivery>;
  /** Tries the API key and the model on the provider's free routes. */
  check(): Promise<{ ok: boolean; message: string }>;
}

/** A row of `/models`. */
export interface Offer {
  /** What a URL may name: `auto`, a family, a catalogue id or `placeholder`. */
  id: string;
  family: string | null;
  /** For `auto` and a family, the catalogue id that answers a plain recipe. */
  resolvesTo?: string | undefined;
  abilities: Abilities;
  /** For a square `1k` picture of medium quality and a short prompt. */
  priceUsd: number;
  /** True for a model that only edits. */
  needsMask?: boolean | undefined;
  usable: boolean;
  /** Why it is not usable here, and how to fix that. */
  reason?: string | undefined;
}

export interface Catalogue {
  /** No provider is called, and misses are drawn by `placeholder`. */
  offline: boolean;
  /**
   * The models that may answer a miss, best first: several only for `auto`, and offline only the placeholder.
   * Throws `invalid_request` for a model that is unknown, not allowed, has no API key or cannot do the recipe.
   */
  choose(recipe: Recipe): [Model, ...Model[]];
  /** For pricing: the models that `choose` gives online, also while offline. Throws as `choose` does. */
  candidates(recipe: Recipe): Model[];
  /** A model that can be called here, whether or not a URL may name it. */
  find(id: string): Model | undefined;
  /** With `all`, also the families that are not configured here. */
  offers(all?: boolean): Offer[];
  close(): Promise<void>;
}

/**
 * - `passing`: not billed, and worth a brief retry (no connection, 429, 503).
 * - `rejected`: not billed, and a retry would not help (a bad API key, no credit, an unknown model, a bad field).
 * - `lost`: perhaps billed, and the outcome is unknown. No retry and no failover.
 * - `ended`: perhaps billed, and the provider says that the task failed. `auto` may fail over.
 * - `moderated`: perhaps billed, and never sent to another provider.
 */
export type FailureKind = 'passing' | 'rejected' | 'lost' | 'ended' | 'moderated';

type FailureDetails = Partial<Pick<ProviderFailure, 'costMicros' | 'retryAfterMs' | 'causedByInput'>>;

/** The message reaches visitors and logs: our own words, never the provider's. */
export class ProviderFailure extends Error {
  readonly kind: FailureKind;
  /** The price that the provider had named before the failure, if any. */
  readonly costMicros: number | undefined;
  /** How long the provider asked us to wait before the next call, at most a day. Only for `passing`. */
  readonly retryAfterMs: number | undefined;
  /** The request's own prompt, size or references caused it, so it says nothing of the provider's health. */
  readonly causedByInput: boolean;

  constructor(kind: FailureKind, message: string, details: FailureDetails = {}) {
    super(message);
    this.name = 'ProviderFailure';
    this.kind = kind;
    this.costMicros = details.costMicros;
    this.retryAfterMs = details.retryAfterMs;
    this.causedByInput = details.causedByInput ?? kind === 'moderated';
  }
}
