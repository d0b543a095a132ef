import type { z } from 'zod';
import type { Resolution } from '../url/recipe.ts';
import type { Endpoint } from './failures.ts';
import type { Price } from './prices.ts';
import type { Abilities, Masking, Model, ModelRequest } from './provider.ts';
import type { Grid, Size } from './sizes.ts';
import type { Timing } from './timing.ts';

export type Fields = Record<string, unknown>;
export type Wire = Pick<Model, 'generate' | 'resume' | 'check'>;

export interface Setting<Name extends string = string> {
  name: Name;
  /** How the value is checked. An `apiKey` ships as a secret, and so does the content of a `jsonFile`. */
  type: 'apiKey' | 'url' | 'id' | 'lowerCaseId' | 'jsonFile';
  /** Its comment in `.env.example`. */
  about: string;
  default?: string;
  example?: string;
  /** For a `jsonFile` whose path may be a folder: the JSON that means the same where the files are absent. */
  contentOf?(path: string): string;
}

/** A request format, shared by the models that take it. */
export interface Kind {
  name: string;
  abilities: Abilities;
  grid: Grid;
  format: Model['format'];
  /** Whether MODELS_FILE may switch on `transparent`, although `abilities` lacks it. */
  mayBeTransparent?: boolean;
  masking?: Masking;
  /** It only edits. Its family's name, and so `auto`, mean it where the family's default takes no such mask. */
  needsMask?: boolean;
  maxPromptLength?: number;
  /** The limit on the output and all references together. */
  maxMegapixels?: number;
  /** The request's fields, apart from the prompt. */
  fields(request: ModelRequest, size: Size, entry: Entry): Fields;
  /** Set where the abilities depend on the entry. `abilities` is then the most that an entry can have. */
  abilitiesOf?(entry: Entry): Abilities;
  /** What is wrong with an entry of MODELS_FILE, beyond the types of its fields. */
  faultOf?(entry: Entry): string | undefined;
}

/** A model, as a provider's list or MODELS_FILE describes it. What is left out comes from its kind. */
export interface ModelSpec {
  /** As the provider spells it, after `<family>:` for an aggregator. URLs name it in any case. */
  id: string;
  kind: string;
  price?: Price;
  res?: Resolution[];
  seed?: boolean;
  transparent?: boolean;
  /** For a model that cannot run without its references. */
  minReferences?: number;
  maxReferences?: number;
  /** Calls in flight, where the model has a lower limit than its provider. */
  maxCalls?: number;
  timeoutSeconds?: number;
  /** Fields of its kind's request that this model is not sent. */
  omit?: string[];
  /** Fields to add or replace. Their strings may hold variables such as `{seed}`. */
  fields?: Fields;
  /** True, or the UTC day of its shutdown. */
  retired?: boolean | string;
}

/** A model of the catalogue, with its kind and provider looked up. */
export type Entry = Omit<ModelSpec, 'kind'> & { kind: Kind; provider: Provider };

/** All that the rest of the server knows of a provider. */
export interface Provider<Name extends string = string> {
  /** Its name in URLs and PROVIDER_ORDER. */
  family: string;
  /** Its name in messages. */
  name: string;
  /** `model` says what `model=<family>` means. */
  settings: { apiKey?: Setting<Name>; baseUrl: Setting<Name>; model: Setting<Name> };
  kinds: Kind[];
  models: ModelSpec[];
  /** More fields for entries of MODELS_FILE, such as the names of a model's inputs. They arrive on the `Entry`. */
  entryFields?: z.ZodRawShape;
  /** Set if any base URL but the default is the operator's own server, which needs no API key. */
  ownServer?: {
    name: string;
    /** The models that the `model` setting names there, the default first. An error thrown here stops the start. */
    models(setting: string): ModelSpec[];
    /** What the family's name means while it is not configured, if it has no models of its own. It is never called. */
    standIn?: ModelSpec;
    /** What is wrong with an entry that MODELS_FILE has added or changed, if anything. */
    entryFault?(entry: Entry): string | undefined;
  };
  /** Calls in flight across all processes, below the provider's own limit. */
  maxCalls: number;
  /** A model's limits, where its entry sets none. */
  limits(entry: Entry, timing: Timing): { timeoutMs: number; maxCalls?: number };
  connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire;
}
