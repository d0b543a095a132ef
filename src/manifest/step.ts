import type { Api } from '../api/client/api.ts';
import type { BodyOf } from '../api/routes/table.ts';
import type { Dependencies } from './dependencies.ts';
import type { Manifest } from './manifest.ts';
import type { State } from './state.ts';
import type { Target } from './target.ts';

export interface Build {
  manifest: Manifest;
  api: Api;
  state: State;
  dependencies: Dependencies;
  /** The targets to regenerate, although nothing changed. */
  forced: ReadonlySet<string>;
  /** Set by `build --check`, which asks for no prices and so needs no reference in the store. */
  checking: boolean;
}

/** What to do about one target. */
export interface Step {
  target: Target;
  action: 'keep' | 'write' | 'download' | 'fetch' | 'buy' | 'regenerate' | 'fail' | 'skip';
  reason: string;
  /** The hash of its declaration and dependencies. Undefined until those are built; the step is then decided again. */
  madeFrom?: string | undefined;
  /** The digest that its dependents use, if it is known yet. */
  digest?: string | undefined;
  query?: string;
  /** The stored focus of a picture that is fetched. */
  focus?: string | undefined;
  /** The image key. Steps that share one are the same picture, which is paid for once. */
  key?: string;
  /** What a text target asks of the server. */
  text?: BodyOf<'writeText'>;
  model?: string | undefined;
  estimateUsd?: number;
  /** A picture or text that is kept, although this store does not hold it. */
  notInStore?: boolean;
}
