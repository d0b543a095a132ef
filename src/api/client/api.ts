import type { z } from 'zod';
import { hasCode, MagicimgError } from '../../core/errors.ts';
import { NoAnswer, UserError } from '../../core/user-error.ts';
import type { ImageRecord } from '../../records/record.ts';
import { buildImageQuery } from '../../url/build.ts';
import { type ImageRequest, parseImageQuery } from '../../url/parse.ts';
import { keyOf, type Recipe } from '../../url/recipe.ts';
import { sign, signText } from '../../url/sign.ts';
import type { Route } from '../routes/route.ts';
import { type AnswerOf, type QueryOf, ROUTES, type RouteName } from '../routes/table.ts';
import { readAnswer } from './answers.ts';
import type { Backend, Call } from './backend.ts';
import { type Arguments, requestFor } from './call.ts';
import { InReview, isInReview } from './in-review.ts';
import { type Clock, MAX_WAIT_MS, Requests, TryLater } from './request.ts';
import { isOverLimit, limitHeader } from './spending-limit.ts';

/** A failure that is read from a key's activity comes without `Retry-After`. */
const BUSY_PAUSE_SECONDS = 10;

type Activity = AnswerOf<'getActivity'>;
type Listing = {
  [Name in RouteName]: (typeof ROUTES)[Name] extends { answer: { schema: z.ZodType<{ next: unknown }> } }
    ? Name
    : never;
}[RouteName];

export interface Fetched {
  bytes: Buffer;
  /** Such as `image/webp`. */
  type: string;
  key: string;
  /** Of the original. */
  digest: string;
  model: string;
  cache: 'HIT' | 'MISS';
  /** It waits for review, and was sent only because of the admin token. */
  review?: true;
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

  /** For an idempotent request, since it may be retried. */
  request(path: string, init?: Call): Promise<Response> {
    return this.#requests.repeat(() => this.#requests.once(path, init));
  }

  /** Calls a JSON route by its name in the route table. It must be safe to send twice. */
  async call<Name extends RouteName>(name: Name, given?: Arguments<Name>): Promise<AnswerOf<Name>> {
    return this.#read(name, await this.request(...requestFor(name, given)));
  }

  /** Every page of a listing. */
  async *pages<Name extends Listing>(name: Name, query: Partial<QueryOf<Name>>): AsyncGenerator<AnswerOf<Name>> {
    for (let cursor: string | null = ''; cursor !== null; ) {
      const page: AnswerOf<Name> = await this.call(name, { query: { ...query, cursor } } as Arguments<Name>);
      const { next } = page as AnswerOf<Listing>;
      if (next === cursor)
        throw new UserError(`${this.name} gave one page twice. A proxy in front must not cache /admin.`);
      yield page;
      cursor = next;
    }
  }

  /** Whether a HEAD succeeds. A failed HEAD has no body, so the request that follows reports the cause. */
  async has(path: string): Promise<boolean> {
    return this.#backend.send(path, { method: 'HEAD' }).then(
      ({ ok }) => ok,
      () => false,
    );
  }

  /** What `/image?<query>` shows. A miss is bought, for at most `maxCostUsd`, and waited for. */
  async picture(query: string, maxCostUsd?: number, headers: Call['headers'] = {}): Promise<Fetched> {
    // A pasted URL's `wait` would give a stand-in.
    const asked = { ...parseImageQuery(query), wait: undefined };
    const secret = this.#backend.signingSecret;
    const key = keyOf(asked.recipe);
    const signed = secret && !asked.sig ? { ...asked, sig: sign(secret, key), exp: undefined } : asked;
    // A pasted URL's own may be for another text than the one that a flag gives.
    if (secret) signed.tsig = signText(secret, key, asked.rendition);
    // No CDN should answer for the server: it may hold a picture that has been replaced.
    const response = await this.#buy(`image?${buildImageQuery(signed)}&t=${Date.now()}`, maxCostUsd, { headers });
    if (response.status !== 200 && isInReview(response)) throw new InReview();
    // Any other success is a temporary picture, sent while the real one is pending.
    if (response.status !== 200) throw new UserError(`${this.name} does not show this picture yet. Try again later.`);
    const header = (name: string): string => {
      const value = response.headers.get(name);
      if (!value) throw this.#unexpectedAnswer();
      return value;
    };
    return {
      type: header('content-type'),
      key: header('x-image-key'),
      digest: header('x-image-digest'),
      model: header('x-image-model'),
      cache: response.headers.get('x-cache') === 'MISS' ? 'MISS' : 'HIT',
      ...(isInReview(response) && { review: true }),
      bytes: Buffer.from(await response.arrayBuffer()),
    };
  }

  /** Calls a route that may buy a text for up to `maxCostUsd`, and that buys nothing more when it is sent again. */
  async buyText<Name extends RouteName>(
    name: Name,
    given: Arguments<Name>,
    maxCostUsd: number,
  ): Promise<AnswerOf<Name>> {
    const [path, call] = requestFor(name, given);
    return this.#read(name, await this.#buy(path, maxCostUsd, call, 'text'));
  }

  /** What permits a miss of this recipe, where signing is on and this client has the secret. */
  signature(recipe: Recipe): string | undefined {
    const secret = this.#backend.signingSecret;
    return secret && sign(secret, keyOf(recipe));
  }

  /** Likewise what permits a request's text. */
  textSignature({ recipe, rendition }: ImageRequest): string | undefined {
    const secret = this.#backend.signingSecret;
    return secret && signText(secret, keyOf(recipe), rendition);
  }

  /** Buys one new version. It asks again only after a refusal that bought nothing. Without an answer, it watches the record. */
  async regenerate(key: string, maxCostUsd?: number): Promise<ImageRecord> {
    const readRecord = (): Promise<ImageRecord | undefined> =>
      this.call('getRecord', { key }).catch((error: unknown) => {
        if (hasCode(error, 'not_found', 'store_damaged')) return undefined;
        throw error;
      });
    const known = new Set((await readRecord())?.versions.map(({ digest }) => digest));
    const [path, call] = requestFor('regenerateImage', { key });
    call.headers = limitHeader(maxCostUsd);

    /** Waits until no work is under way. Gives the record if it has a new version, and else the failure, if any. */
    const watch = async (): Promise<{ record?: ImageRecord; failure?: Activity['failure'] }> => {
      for (const deadline = Date.now() + MAX_WAIT_MS; Date.now() < deadline; await this.#requests.pause(0.5)) {
        // In this order, so that work that ends between the two reads is not taken for a failure.
        const { underWay, failure } = await this.call('getActivity', { key });
        const record = await readRecord();
        if (record?.versions.some(({ digest }) => !known.has(digest))) return { record };
        if (!underWay) return { failure };
      }
      throw new UserError(
        'The new picture is still being made. Look with `magicimg list` before you regenerate again.',
      );
    };

    const attempt = async (): Promise<ImageRecord> => {
      try {
        return await this.#read('regenerateImage', await this.#requests.once(path, call));
      } catch (error) {
        if (!(error instanceof NoAnswer || error instanceof TryLater)) throw error;
        // A failure to watch must not be mistaken for a refusal of the purchase, which would be sent again.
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
  #buy(path: string, maxCostUsd: number | undefined, call: Call = {}, what = 'picture'): Promise<Response> {
    let lost: NoAnswer | undefined;
    const attempt = (): Promise<Response> =>
      this.#requests
        .once(path, { ...call, headers: { ...call.headers, ...limitHeader(lost ? 0 : maxCostUsd) } })
        .catch((error: unknown) => {
          if (error instanceof NoAnswer && maxCostUsd) lost = error;
          if (!lost || !isOverLimit(error)) throw error;
          throw new UserError(
            `${lost.message} That request may have been billed, so only a new run buys this ${what}.`,
          );
        });
    return this.#requests.repeat(attempt, { buys: true });
  }

  async #read<Name extends RouteName>(name: Name, response: Response): Promise<AnswerOf<Name>> {
    const { answer }: Route = ROUTES[name];
    const parsed = answer && readAnswer(answer.schema, await response.text());
    if (parsed === undefined) throw this.#unexpectedAnswer();
    return parsed as AnswerOf<Name>;
  }

  #unexpectedAnswer(): UserError {
    return new UserError(
      `${this.name} does not answer as this release of magicimg does. Check the URL and its release.`,
    );
  }
}
