import type { z } from 'zod';
import { hasCode, MagicimgError } from '../../core/errors.ts';
import { NoAnswer, UserError } from '../../core/user-error.ts';
import { type ImageRecord, recordSchema } from '../../records/record.ts';
import { buildImageQuery } from '../../url/build.ts';
import { parseImageQuery } from '../../url/parse.ts';
import { keyOf } from '../../url/recipe.ts';
import { sign } from '../../url/sign.ts';
import { activitySchema } from '../schemas.ts';
import { readAnswer } from './answers.ts';
import type { Backend, Call } from './backend.ts';
import { type Clock, PATIENCE_MS, Requests, TryLater } from './request.ts';
import { isOverLimit, limitHeader } from './spending-limit.ts';

/** A failure that is read from a key's activity comes without `Retry-After`. */
const BUSY_PAUSE_SECONDS = 10;

type Activity = z.infer<typeof activitySchema>;

export interface Fetched {
  bytes: Buffer;
  /** Such as `image/webp`. */
  type: string;
  key: string;
  /** Of the original. */
  digest: string;
  model: string;
  cache: 'HIT' | 'MISS';
}

/** The HTTP API, wherever it runs. Paths are relative to its root, and its errors are thrown as `MagicimgError`. */
export class Api {
  /** The server's URL or the store's folder, for messages. */
  readonly name: string;
  readonly #backend: Backend;
  readonly #requests: Requests;

  constructor(backend: Backend, clock?: Clock) {
    this.#backend = backend;
    this.#requests = new Requests(backend, clock);
    this.name = backend.name;
  }

  /** For a request that means the same when it is sent twice. */
  request(path: string, init?: Call): Promise<Response> {
    return this.#requests.repeat(() => this.#requests.once(path, init));
  }

  async json<T>(path: string, schema: z.ZodType<T>, init?: Call): Promise<T> {
    return this.#read(schema, await this.request(path, init));
  }

  /** Whether a HEAD succeeds. Its refusal has no body to tell why, so the request that follows must. */
  async has(path: string): Promise<boolean> {
    return this.#backend.send(path, { method: 'HEAD' }).then(
      ({ ok }) => ok,
      () => false,
    );
  }

  /** What `/image?<query>` shows. A miss is bought, for at most `maxCostUsd`, and waited for. */
  async picture(query: string, maxCostUsd?: number): Promise<Fetched> {
    const asked = parseImageQuery(query);
    const secret = this.#backend.signingSecret;
    const signed = secret && !asked.sig ? { ...asked, sig: sign(secret, keyOf(asked.recipe)), exp: undefined } : asked;
    // No CDN should answer for the server: it may hold a picture that has been replaced.
    const response = await this.#buy(`image?${buildImageQuery(signed)}&t=${Date.now()}`, maxCostUsd);
    // Any other success is a stand-in for a picture that is not there yet.
    if (response.status !== 200) throw new UserError(`${this.name} does not show this picture yet. Try again later.`);
    const header = (name: string): string => {
      const value = response.headers.get(name);
      if (!value) throw this.#stranger();
      return value;
    };
    return {
      type: header('content-type'),
      key: header('x-image-key'),
      digest: header('x-image-digest'),
      model: header('x-image-model'),
      cache: response.headers.get('x-cache') === 'MISS' ? 'MISS' : 'HIT',
      bytes: Buffer.from(await response.arrayBuffer()),
    };
  }

  /** Buys one new version. It asks again only after a refusal that bought nothing. Without an answer, it watches the record. */
  async regenerate(key: string, maxCostUsd?: number): Promise<ImageRecord> {
    const path = `admin/images/${key}`;
    const look = (): Promise<ImageRecord | undefined> =>
      this.json(path, recordSchema).catch((error: unknown) => {
        if (hasCode(error, 'not_found', 'store_damaged')) return undefined;
        throw error;
      });
    const known = new Set((await look())?.versions.map(({ digest }) => digest));
    const call = { method: 'POST', headers: limitHeader(maxCostUsd) };

    /** Waits until no work is under way. Gives the record if it has a new version, and else the failure, if any. */
    const watch = async (): Promise<{ record?: ImageRecord; failure?: Activity['failure'] }> => {
      for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await this.#requests.pause(0.5)) {
        // In this order, so that work that ends between the two looks is not taken for a failure.
        const { underWay, failure } = await this.json(`${path}/activity`, activitySchema);
        const record = await look();
        if (record?.versions.some(({ digest }) => !known.has(digest))) return { record };
        if (!underWay) return { failure };
      }
      throw new UserError(
        'The new picture is still being made. Look with `magicimg list` before you regenerate again.',
      );
    };

    const attempt = async (): Promise<ImageRecord> => {
      try {
        return await this.#read(recordSchema, await this.#requests.once(`${path}/regenerate`, call));
      } catch (error) {
        if (!(error instanceof NoAnswer || error instanceof TryLater)) throw error;
        // A failure to watch must not pass for a refusal of the purchase, which would be sent again.
        const { record, failure } = await watch().catch((cause: unknown) => {
          if (!(cause instanceof NoAnswer || cause instanceof MagicimgError)) throw cause;
          throw new UserError(`${cause.message} Look with \`magicimg list\` before you regenerate again.`);
        });
        if (record) return record;
        if (error instanceof TryLater && !hasCode(error, 'still_generating')) throw error;
        if (error instanceof TryLater && failure?.code === 'busy')
          throw new TryLater(failure.code, failure.message, { retryAfterSeconds: BUSY_PAUSE_SECONDS });
        if (failure) throw new MagicimgError(failure.code, failure.message);
        throw new UserError(`No new picture came of it. The log of ${this.name} has the cause, under the key ${key}.`);
      }
    };
    return this.#requests.repeat(attempt, { buys: true });
  }

  /** Waits for paid work in flight. */
  close(): Promise<void> {
    this.#requests.stop();
    return this.#backend.close();
  }

  /** A request whose answer was lost may have spent its whole limit. So its repeats may only collect the picture. */
  #buy(path: string, maxCostUsd: number | undefined): Promise<Response> {
    let lost: NoAnswer | undefined;
    const attempt = (): Promise<Response> =>
      this.#requests.once(path, { headers: limitHeader(lost ? 0 : maxCostUsd) }).catch((error: unknown) => {
        if (error instanceof NoAnswer && maxCostUsd) lost = error;
        if (!lost || !isOverLimit(error)) throw error;
        throw new UserError(`${lost.message} That request may have been billed, so only a new run buys this picture.`);
      });
    return this.#requests.repeat(attempt, { buys: true });
  }

  async #read<T>(schema: z.ZodType<T>, response: Response): Promise<T> {
    const answer = readAnswer(schema, await response.text());
    if (answer === undefined) throw this.#stranger();
    return answer;
  }

  #stranger(): UserError {
    return new UserError(
      `${this.name} does not answer as this release of magicimg does. Check the URL and its release.`,
    );
  }
}
