import { MagicimgError } from './errors.ts';

/** On whose behalf work waits in a queue or takes a place under a limit. */
export interface Requester {
  /** The client that is charged for the work: an address, or `operator`. */
  readonly client: string;
  /** For the operator and for a picture that was just paid for. They have room that visitors cannot fill. */
  readonly privileged: boolean;
  /** Aborted, with a `Dropped`, once the work is no longer wanted or has lost its place. */
  readonly signal: AbortSignal;
  /** For shared work: every client that waits for it. */
  readonly waitingClients?: Iterable<string>;
}

/** Work was refused or given up because of its own client's share. Another client may still ask for it. */
export class Dropped extends MagicimgError {
  constructor(message: string) {
    super('busy', message, { retryAfterSeconds: 5 });
  }
}

export class HungUp extends Dropped {
  constructor() {
    super('The client hung up.');
  }
}

/** The same client, for work that must go on even if it hangs up. */
export function detached({ client, privileged }: Pick<Requester, 'client' | 'privileged'>): Requester {
  return { client, privileged, signal: new AbortController().signal };
}

/** Calls `listener` when the signal aborts, or at once if it has. Returns the function that stops listening. */
export function onAbort(signal: AbortSignal, listener: () => void): () => void {
  if (signal.aborted) listener();
  else signal.addEventListener('abort', listener, { once: true });
  return () => signal.removeEventListener('abort', listener);
}

/** Stops waiting for `work` when the signal aborts. The work itself goes on. */
export function unlessAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    work.then(resolve, reject).finally(onAbort(signal, () => reject(signal.reason)));
  });
}
