import { type IncomingMessage, type ServerResponse, validateHeaderValue } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Settings } from '../config/settings.ts';
import type { Metrics } from '../core/metrics.ts';
import { type Answer, matchesEtag, negotiate, PUBLIC_HEADERS } from '../http/headers.ts';
import type { Body, RenditionFolder } from '../renditions/cache.ts';
import type { Renditions } from '../renditions/renditions.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import type { Format } from '../url/parameters.ts';
import type { SlowReaders } from './slow-readers.ts';

export interface HitParts {
  settings: Settings;
  metrics: Metrics;
  recordCache: RecordCache;
  renditions: Renditions;
  folder: RenditionFolder;
  /** The hit path's share of the memory cache. */
  answerCacheBytes: number;
}

/** Flat, because there are very many, and following a pointer may miss the CPU's cache. */
interface Remembered {
  id: string;
  length: number;
  checksum: number;
  demand: Answer['demand'];
  etag: string;
  /** Names and values in turn, as `writeHead` takes them. A 304 sends them up to `contentAt`. */
  headers: string[];
  contentAt: number;
  epoch: number;
  expires: number | undefined;
}

interface Waiting {
  response: ServerResponse;
  known: Remembered;
  outcome: 'hit' | 'not_modified';
  /** Zero for a request that is not timed. */
  started: number;
}

type ByFormat = Partial<Record<Format, Remembered>>;
type Fallback = (request: IncomingMessage, response: ServerResponse) => void;

/** The memory that one remembered answer takes, roughly. */
const ANSWER_BYTES = 900;
const MAX_BATCH = 64;

/** Throws now for a value that `writeHead` would refuse later, where nothing catches the error. */
export function headerList(headers: Record<string, string>): string[] {
  const list: string[] = [];
  for (const [name, value] of Object.entries(headers)) {
    validateHeaderValue(name, value);
    list.push(name, value);
  }
  return list;
}

const HIT_HEADERS = headerList({ ...PUBLIC_HEADERS, 'X-Cache': 'HIT' });

/** The hit path: it repeats what the app answered to the same URL and format, with no parsing, hashing or routing. */
export class Hits {
  readonly #parts: HitParts;
  readonly #slowReaders: SlowReaders;
  readonly #app: Fallback;
  readonly #answers: LRUCache<string, ByFormat>;
  readonly #formats = new LRUCache<string, Format>({ max: 64 });
  readonly #batch: Waiting[] = [];
  #count = 0;

  constructor(parts: HitParts, slowReaders: SlowReaders, app: Fallback) {
    this.#parts = parts;
    this.#slowReaders = slowReaders;
    this.#app = app;
    this.#answers = new LRUCache({
      maxSize: Math.ceil(Math.max(4 * 2 ** 20, parts.answerCacheBytes)),
      sizeCalculation: (answers, url) => 100 + url.length + Object.keys(answers).length * ANSWER_BYTES,
    });
  }

  /** `epoch` is the record cache's when the request began. If a record has changed since, the answer is never used. */
  remember(request: IncomingMessage, answer: Answer, epoch: number, lifeMs?: number): void {
    const { url = '' } = request;
    const { id, checksum, demand, headers, content } = answer;
    const length = Number(content['Content-Length']);
    const list = HIT_HEADERS.concat(headerList(headers), headerList(content));
    const contentAt = list.length - 2 * Object.keys(content).length;
    const expires = lifeMs && Date.now() + lifeMs;
    const remembered = { id, length, checksum, demand, etag: headers.ETag, headers: list, contentAt, epoch, expires };
    this.#answers.set(url, { ...this.#answers.get(url), [this.#format(request)]: remembered });
  }

  /**
   * The hits that one turn of the event loop has read are answered together. A peer on this machine, such as the proxy,
   * is then woken once and not for each answer, and waking it costs more than all our look-ups.
   */
  handle(request: IncomingMessage, response: ServerResponse): void {
    const known = request.method === 'GET' && this.#answers.get(request.url ?? '')?.[this.#format(request)];
    if (!known || !this.#mayRepeat(known, request)) {
      this.#app(request, response);
      return;
    }
    const outcome = matchesEtag(request.headers['if-none-match'], known.etag) ? 'not_modified' : 'hit';
    const started = this.#count++ % 64 === 0 ? performance.now() : 0;
    const waiting = this.#batch.push({ response, known, outcome, started });
    if (waiting === 1) setImmediate(() => this.#answerBatch());
    // Node stops reading from a client that pipelines only once its answers pile up.
    else if (waiting === MAX_BATCH) this.#answerBatch();
  }

  #mayRepeat({ epoch, expires, demand }: Remembered, request: IncomingMessage): boolean {
    if (epoch !== this.#parts.recordCache.epoch || (expires && expires < Date.now())) return false;
    return !demand || (request.headers['x-refine'] === undefined && demand.mayRepeat());
  }

  #answerBatch(): void {
    const { metrics, renditions } = this.#parts;
    const batch = this.#batch.splice(0);
    // All reads come first, so that nothing lies between the writes.
    const bodies = batch.map(({ known, outcome }) =>
      outcome === 'hit' ? renditions.atHand(known.id, known.length) : undefined,
    );
    for (const [at, { response, known, outcome, started }] of batch.entries()) {
      if (outcome === 'not_modified') {
        response.writeHead(304, known.headers.slice(0, known.contentAt)).end();
      } else if (!this.#send(response, known, bodies[at])) {
        this.#app(response.req, response);
        continue;
      }
      metrics.quick[outcome]++;
      if (started) metrics.time(outcome, (performance.now() - started) / 1000);
    }
  }

  #send(response: ServerResponse, known: Remembered, body: Body | undefined): boolean {
    // The rendition may have been evicted or encoded again since its headers were remembered.
    if (body?.checksum !== known.checksum || body.bytes.length !== known.length) return false;
    const sent = this.#slowReaders.send(response.writeHead(200, known.headers), body.bytes);
    if (sent) this.#parts.folder.recycle(body);
    return true;
  }

  #format({ headers: { accept = '' } }: IncomingMessage): Format {
    const known = this.#formats.get(accept);
    if (known) return known;
    const format = negotiate(accept, this.#parts.settings.AUTO_FORMATS);
    this.#formats.set(accept, format);
    return format;
  }
}
