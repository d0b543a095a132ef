import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Format } from '../url/parameters.ts';
import type { Service } from '../wire.ts';
import { matchesEtag, negotiate, withoutBody } from './headers.ts';
import type { SlowReaders } from './slow-readers.ts';

/** What the app answered to a URL. The bytes stay in the caches, under `id`. */
export interface Answer {
  id: string;
  checksum: number;
  etag: string;
  headers: Record<string, string>;
  /** Without it, the answer holds until a record changes. */
  lifeMs?: number | undefined;
}

interface Remembered extends Pick<Answer, 'id' | 'checksum' | 'etag'> {
  /** Names and values in turn, those that describe the body first. */
  headers: string[];
  epoch: number;
  expires: number | undefined;
}

type ByFormat = Partial<Record<Format, Remembered>>;
type Fallback = (request: IncomingMessage, response: ServerResponse) => void;

const ANSWER_BYTES = 900;

/** The short path: it repeats what the app answered to the same URL and format, with no parsing, hashing or routing. */
export class Hits {
  readonly #service: Service;
  readonly #slowReaders: SlowReaders;
  readonly #app: Fallback;
  readonly #answers: LRUCache<string, ByFormat>;
  readonly #formats = new LRUCache<string, Format>({ max: 64 });
  #count = 0;

  constructor(service: Service, slowReaders: SlowReaders, app: Fallback) {
    this.#service = service;
    this.#slowReaders = slowReaders;
    this.#app = app;
    this.#answers = new LRUCache({
      // At the default settings, about as many URLs as the disk cache has small renditions.
      maxSize: Math.ceil(Math.max(16, service.settings.MEMORY_CACHE_MB / 2) * 2 ** 20),
      sizeCalculation: (answers, url) => 100 + url.length + ANSWER_BYTES * Object.keys(answers).length,
    });
  }

  /** `epoch` is the library's from when the request began, so that an answer which a change overtook is never used. */
  remember(request: IncomingMessage, { id, checksum, etag, headers: named, lifeMs }: Answer, epoch: number): void {
    const { url = '' } = request;
    const ofBody = Object.entries(named).filter(([name]) => name.startsWith('Content-'));
    // `slice` trims the room that an array has grown.
    const headers = [...ofBody, ...Object.entries(withoutBody(named))].flat().slice();
    const answer = { id, checksum, etag, headers, epoch, expires: lifeMs && Date.now() + lifeMs };
    this.#answers.set(url, { ...this.#answers.get(url), [this.#format(request)]: answer });
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    const started = this.#count++ % 64 === 0 ? performance.now() : 0;
    const outcome = request.method === 'GET' ? this.#repeat(request, response) : undefined;
    if (!outcome) {
      this.#app(request, response);
      return;
    }
    const { metrics } = this.#service;
    metrics.quick[outcome]++;
    if (started) metrics.time(outcome, (performance.now() - started) / 1000);
  }

  #repeat(request: IncomingMessage, response: ServerResponse): 'hit' | 'not_modified' | undefined {
    const { library, renditions } = this.#service;
    const known = this.#answers.get(request.url ?? '')?.[this.#format(request)];
    if (!known || known.epoch !== library.epoch || (known.expires && known.expires < Date.now())) return undefined;
    if (matchesEtag(request.headers['if-none-match'], known.etag)) {
      response.writeHead(304, known.headers.slice(4)).end();
      return 'not_modified';
    }
    const body = renditions.atHand(known.id);
    // Only the very bytes that the headers describe will do.
    if (body?.checksum !== known.checksum) return undefined;
    response.writeHead(200, known.headers).end(body.bytes);
    this.#slowReaders.watch(response, body.bytes);
    return 'hit';
  }

  #format({ headers: { accept = '' } }: IncomingMessage): Format {
    const known = this.#formats.get(accept);
    if (known) return known;
    const format = negotiate(accept, this.#service.settings.AUTO_FORMATS);
    this.#formats.set(accept, format);
    return format;
  }
}
