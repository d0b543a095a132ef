import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Body } from '../store/rendition-folder.ts';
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
  ok: string[];
  notModified: string[];
  epoch: number;
  expires: number | undefined;
}

type Routes = LRUCache<string, Remembered>;
type Fallback = (request: IncomingMessage, response: ServerResponse) => void;

const ROUTES_BYTES = 32 * 2 ** 20;

/** The short path: it repeats what the app answered to the same URL and format, with no parsing, hashing or routing. */
export class Hits {
  readonly #service: Service;
  readonly #slowReaders: SlowReaders;
  readonly #app: Fallback;
  readonly #routesByFormat: LRUCache<string, Routes>;
  readonly #routesByAccept: LRUCache<string, Routes>;
  #count = 0;

  constructor(service: Service, slowReaders: SlowReaders, app: Fallback) {
    this.#service = service;
    this.#slowReaders = slowReaders;
    this.#app = app;
    const sizeCalculation = (_answer: Remembered, url: string): number => 1200 + url.length;
    this.#routesByFormat = new LRUCache({
      max: 3,
      memoMethod: () => new LRUCache({ maxSize: ROUTES_BYTES, sizeCalculation }),
    });
    this.#routesByAccept = new LRUCache({
      max: 64,
      memoMethod: (accept) => this.#routesByFormat.memo(negotiate(accept, service.settings.AUTO_FORMATS)),
    });
  }

  /** `epoch` is the library's from when the request began, so that an answer which a change overtook is never used. */
  remember(request: IncomingMessage, { id, checksum, etag, headers, lifeMs }: Answer, epoch: number): void {
    const ok = Object.entries(headers).flat();
    const notModified = Object.entries(withoutBody(headers)).flat();
    const expires = lifeMs && Date.now() + lifeMs;
    this.#routes(request).set(request.url ?? '', { id, checksum, etag, ok, notModified, epoch, expires });
  }

  handle(request: IncomingMessage, response: ServerResponse): void {
    const { library, renditions, metrics } = this.#service;
    const known = request.method === 'GET' ? this.#routes(request).get(request.url ?? '') : undefined;
    if (!known || known.epoch !== library.epoch || (known.expires && known.expires < Date.now())) {
      this.#app(request, response);
      return;
    }
    const started = this.#count++ % 64 === 0 ? performance.now() : 0;
    if (matchesEtag(request.headers['if-none-match'], known.etag)) {
      response.writeHead(304, known.notModified).end();
      metrics.quick.not_modified++;
      if (started) metrics.time('not_modified', (performance.now() - started) / 1000);
      return;
    }
    const body = renditions.inMemory(known.id);
    if (body) this.#send(request, response, known, body, started);
    else void renditions.onDisk(known.id).then((read) => this.#send(request, response, known, read, started));
  }

  #send(
    request: IncomingMessage,
    response: ServerResponse,
    known: Remembered,
    body: Body | undefined,
    started: number,
  ): void {
    if (body?.checksum !== known.checksum) {
      this.#app(request, response);
      return;
    }
    const { metrics } = this.#service;
    response.writeHead(200, known.ok).end(body.bytes);
    this.#slowReaders.watch(response, body.bytes);
    metrics.quick.hit++;
    if (started) metrics.time('hit', (performance.now() - started) / 1000);
  }

  #routes({ headers: { accept = '' } }: IncomingMessage): Routes {
    return this.#routesByAccept.get(accept) ?? this.#routesByAccept.memo(accept);
  }
}
