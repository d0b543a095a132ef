import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, MagicimgError } from '../../core/errors.ts';
import { MAX_PICTURE_MB } from '../../core/limits.ts';
import { Interrupted, NoAnswer, UserError } from '../../core/user-error.ts';
import { errorSchema } from '../schemas.ts';
import { readAnswer } from './answers.ts';
import type { Backend, Call } from './backend.ts';

const RETRIES = 4;
const LONGEST_PAUSE_SECONDS = 60;
/** How long one picture is waited for. */
export const MAX_WAIT_MS = 20 * 60_000;
/** How long a server may defer every purchase. All requests share it, or else a large build could wait for days. */
const MAX_DEFERRAL_MS = 5 * 60_000;
/** Just under Traefik's default limit. */
const SLOW_UPLOAD_SECONDS = 55;
const PROXY_GAVE_UP = [408, 499, 502, 504];

/** The server's own 429, 503 or 504: not now, but perhaps later. */
export class TryLater extends MagicimgError {}

/** `Retry-After` is a number of seconds, or from a proxy perhaps a date. */
function secondsOf(retryAfter: string): number | undefined {
  if (/^\d+$/.test(retryAfter)) return Number(retryAfter);
  const time = retryAfter.endsWith('GMT') ? Date.parse(retryAfter) : Number.NaN;
  return Number.isNaN(time) ? undefined : Math.max(0, Math.ceil((time - Date.now()) / 1000));
}

async function errorOf({ name }: Backend, response: Response): Promise<Error> {
  const { status, headers } = response;
  const body = readAnswer(errorSchema, await response.text());
  const retryAfterSeconds = secondsOf(headers.get('retry-after') ?? '');
  if (body?.code === 'unauthorized')
    return new MagicimgError(body.code, `${name} does not accept this ADMIN_TOKEN. Set the one that it runs with.`);
  const Kind = [429, 503, 504].includes(status) ? TryLater : MagicimgError;
  if (body) return new Kind(body.code, body.message, { retryAfterSeconds });
  const answered = `${name} answered ${status}, and not in magicimg's words.`;
  if (status === 413) return new UserError(`${answered} A proxy in front must allow bodies of ${MAX_PICTURE_MB} MB.`);
  if (status === 429) return new MagicimgError('rate_limited', answered, { retryAfterSeconds });
  if (status >= 500)
    return new NoAnswer(`${answered} A proxy in front may not be reaching the server.`, retryAfterSeconds);
  return new UserError(`${answered} Check the URL, with its path prefix, and any proxy in front.`);
}

/** It is not sent again, since that would take as long and end the same way. */
function uploadCut({ name }: Backend, seconds: number): UserError {
  return new UserError(
    `The upload to ${name} was cut after ${seconds} seconds. The server allows 300 for one file, but Traefik only 60 ` +
      'unless it has the flag --entrypoints.<name>.transport.respondingtimeouts.readtimeout=300s. ' +
      'Raise the limit of the proxy, or try again on a faster connection.',
  );
}

export interface Clock {
  now(): number;
  sleep(ms: number, signal: AbortSignal): Promise<void>;
}

const SYSTEM_CLOCK: Clock = { now: () => Date.now(), sleep: (ms, signal) => sleep(ms, undefined, { signal }) };

/** Sends requests, and decides whether and when one is sent again. */
export class Requests {
  readonly #backend: Backend;
  readonly #clock: Clock;
  readonly #stopped = new AbortController();
  /** From the first purchase that was deferred since one last succeeded, to the end of the latest pause. */
  #deferral = { since: 0, until: 0 };

  constructor(backend: Backend, clock: Clock = SYSTEM_CLOCK) {
    this.#clock = clock;
    // One listener for each request that is pausing.
    setMaxListeners(0, this.#stopped.signal);
    this.#backend = backend;
  }

  /** One attempt. Any answer but a success is thrown. */
  async once(path: string, call: Call = {}): Promise<Response> {
    const started = this.#clock.now();
    const failIfCut = (): void => {
      const seconds = Math.round((this.#clock.now() - started) / 1000);
      if (call.body instanceof Uint8Array && seconds >= SLOW_UPLOAD_SECONDS) throw uploadCut(this.#backend, seconds);
    };
    const response = await this.#backend.send(path, call).catch((error: unknown) => {
      if (error instanceof NoAnswer) failIfCut();
      throw error;
    });
    if (response.ok) return response;
    const error = await errorOf(this.#backend, response);
    if (!(error instanceof MagicimgError) && PROXY_GAVE_UP.includes(response.status)) failIfCut();
    throw error;
  }

  /** Repeats `attempt` after transient failures, within bounds. One that `buys` waits out a provider's rate limit. */
  async repeat<T>(attempt: () => Promise<T>, { buys = false } = {}): Promise<T> {
    const deadline = this.#clock.now() + MAX_WAIT_MS;
    for (let failures = 0; ; ) {
      try {
        const result = await attempt();
        if (buys) this.#deferral = { since: 0, until: 0 };
        return result;
      } catch (error) {
        if (!(error instanceof TryLater || error instanceof NoAnswer || hasCode(error, 'rate_limited'))) throw error;
        const asked = (error as TryLater | NoAnswer).retryAfterSeconds;
        const isWorking = hasCode(error, 'still_generating');
        const isDeferred = buys && error instanceof TryLater && asked !== undefined;
        const seconds = isWorking || isDeferred ? Math.max(asked ?? 0, 0.5) : (asked ?? 2 ** (failures + 1) / 8);
        if (this.#clock.now() + seconds * 1000 > deadline) throw error;
        const again =
          isWorking ||
          (isDeferred ? this.#mayWait(seconds, error) : ++failures <= RETRIES && seconds <= LONGEST_PAUSE_SECONDS);
        if (!again) throw error;
        await this.pause(seconds);
      }
    }
  }

  async pause(seconds: number): Promise<void> {
    await this.#clock.sleep(seconds * 1000, this.#stopped.signal).catch(() => {
      throw new Interrupted('Interrupted.');
    });
  }

  /** Ends every pause, so that none keeps the process alive. */
  stop(): void {
    this.#stopped.abort();
  }

  #mayWait(seconds: number, { message }: Error): boolean {
    const now = this.#clock.now();
    const until = now + seconds * 1000;
    const before = this.#deferral;
    const isNew = now > before.until + MAX_DEFERRAL_MS;
    const since = isNew ? now : before.since;
    if (until > since + MAX_DEFERRAL_MS) return false;
    const wait = seconds > 1 ? `${Math.ceil(seconds)} seconds` : '1 second';
    if (isNew) this.#backend.tell?.(`Waiting ${wait} or more, as the server asks: ${message}`);
    this.#deferral = { since, until: Math.max(until, before.until) };
    return true;
  }
}
