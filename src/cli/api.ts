import { setTimeout as sleep } from 'node:timers/promises';
import type { z } from 'zod';
import { hasCode, MagicimgError } from '../errors.ts';
import { activitySchema } from '../http/schemas.ts';
import { type ImageRecord, recordSchema } from '../store/record.ts';
import { parseJson } from '../store/store.ts';
import { buildImageQuery } from '../url/build.ts';
import { parseImageQuery } from '../url/parse.ts';
import { keyOf } from '../url/recipe.ts';
import { sign } from '../url/sign.ts';
import type { Backend, Call } from './backend.ts';
import { NoAnswer, UserError } from './failure.ts';
import { PATIENCE_MS, request } from './request.ts';

export interface ConnectOptions {
  server?: string | undefined;
  offline?: boolean | undefined;
}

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

  constructor(backend: Backend) {
    this.#backend = backend;
    this.name = backend.name;
  }

  request(path: string, init?: Call): Promise<Response> {
    return request(this.#backend, path, init);
  }

  async json<T>(path: string, schema: z.ZodType<T>, init?: Call): Promise<T> {
    const answer = parseJson(schema, await (await this.request(path, init)).text());
    if (answer === undefined) throw this.#stranger();
    return answer;
  }

  /** Whether a HEAD succeeds. Its refusal has no body to tell why, so the request that follows must. */
  async has(path: string): Promise<boolean> {
    return this.#backend.send(path, { method: 'HEAD' }).then(
      ({ ok }) => ok,
      () => false,
    );
  }

  /** What `/image?<query>` shows. A miss is bought, and waited for. */
  async picture(query: string): Promise<Fetched> {
    const asked = parseImageQuery(query);
    const secret = this.#backend.signingSecret;
    const signed = secret && !asked.sig ? { ...asked, sig: sign(secret, keyOf(asked.recipe)), exp: undefined } : asked;
    // No CDN should answer for the server: it may hold a picture that has been replaced.
    const response = await this.request(`image?${buildImageQuery(signed)}&t=${Date.now()}`);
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

  /** Buys one new version. It never asks twice, which could buy two: without an answer, it watches the record. */
  async regenerate(key: string): Promise<ImageRecord> {
    const path = `admin/images/${key}`;
    const look = (): Promise<ImageRecord | undefined> =>
      this.json(path, recordSchema).catch((error: unknown) => {
        if (hasCode(error, 'not_found', 'store_damaged')) return undefined;
        throw error;
      });
    const before = await look();
    try {
      return await this.json(`${path}/regenerate`, recordSchema, { method: 'POST' });
    } catch (error) {
      if (!(error instanceof NoAnswer) && !hasCode(error, 'still_generating')) throw error;
    }
    const known = new Set(before?.versions.map(({ digest }) => digest));
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; await sleep(500)) {
      // In this order, so that work that ends between the two looks is not taken for a failure.
      const { underWay, failure } = await this.json(`${path}/activity`, activitySchema);
      const record = await look();
      if (record?.versions.some(({ digest }) => !known.has(digest))) return record;
      if (underWay) continue;
      if (failure) throw new MagicimgError(failure.code, failure.message);
      throw new UserError(`No new picture came of it. The log of ${this.name} has the cause, under the key ${key}.`);
    }
    throw new UserError('The new picture is still being made. Look with `magicimg list` before you regenerate again.');
  }

  /** Waits for paid work in flight. */
  close(): Promise<void> {
    return this.#backend.close();
  }

  #stranger(): UserError {
    return new UserError(
      `${this.name} does not answer as this release of magicimg does. Check the URL and its release.`,
    );
  }
}

/** A deployment with `server`, and otherwise the same app in this process. */
export async function connect({ server, offline = false }: ConnectOptions): Promise<Api> {
  if (server === undefined) return new Api(await (await import('./local.ts')).localBackend({ offline }));
  if (offline) throw new UserError('--offline is for the store on this machine, so it cannot go with --server.');
  return new Api((await import('./remote.ts')).remoteBackend(server));
}

/** Connects for the length of `work`. */
export async function withApi<T>(options: ConnectOptions, work: (api: Api) => Promise<T>): Promise<T> {
  const api = await connect(options);
  return work(api).finally(() => api.close());
}
