import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Service } from '../compose.ts';
import { type Answer, matchesEtag, negotiate, PUBLIC_HEADERS } from '../http/headers.ts';
import type { Body } from '../renditions/cache.ts';
import type { Format } from '../url/parameters.ts';
import { linesOf, writeReadyHead } from './ready-head.ts';
import type { SlowReaders } from './slow-readers.ts';

/** Small and flat, because there are very many, and each step from one object to the next may miss the CPU's cache. */
interface Remembered {
  id: string;
  length: number;
  checksum: number;
  etag: string;
  /** A 304 sends them up to `contentAt`. */
  lines: string;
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

const ANSWER_BYTES = 340;
const MAX_BATCH = 64;
const HIT_LINES = linesOf({ ...PUBLIC_HEADERS, 'X-Cache': 'HIT' });

/** The short path: it repeats what the app answered to the same URL and format, with no parsing, hashing or routing. */
export class Hits {
  readonly #service: Service;
  readonly #slowReaders: SlowReaders;
  readonly #app: Fallback;
  readonly #answers: LRUCache<string, ByFormat>;
  readonly #formats = new LRUCache<string, Format>({ max: 64 });
  readonly #batch: Waiting[] = [];
  #count = 0;

  constructor(service: Service, slowReaders: SlowReaders, app: Fallback) {
    this.#service = service;
    this.#slowReaders = slowReaders;
    this.#app = app;
    this.#answers = new LRUCache({
      maxSize: Math.ceil(Math.max(4 * 2 ** 20, service.answerCacheBytes)),
      sizeCalculation: (answers, url) =>
        Object.values(answers).reduce((sum, { lines }) => sum + ANSWER_BYTES + lines.length, 100 + url.length),
    });
  }

  /** `epoch` is the record cache's from when the request began, so that an answer which a change overtook is never used. */
  remember(request: IncomingMessage, answer: Answer, epoch: number, lifeMs?: number): void {
    const { url = '' } = request;
    const { id, checksum, headers, content } = answer;
    const length = Number(content['Content-Length']);
    const lines = linesOf({ ...headers, ...content });
    const contentAt = lines.length - linesOf(content).length;
    const expires = lifeMs && Date.now() + lifeMs;
    const remembered = { id, length, checksum, etag: headers.ETag, lines, contentAt, epoch, expires };
    this.#answers.set(url, { ...this.#answers.get(url), [this.#format(request)]: remembered });
  }

  /**
   * The hits that one turn of the event loop has read are answered together. A peer on this machine, such as the proxy,
   * is then woken once and not for each answer, and waking it costs more than all our look-ups.
   */
  handle(request: IncomingMessage, response: ServerResponse): void {
    const known = request.method === 'GET' && this.#answers.get(request.url ?? '')?.[this.#format(request)];
    if (!known || known.epoch !== this.#service.recordCache.epoch || (known.expires && known.expires < Date.now())) {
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

  #answerBatch(): void {
    const { metrics, renditions } = this.#service;
    const batch = this.#batch.splice(0);
    // All reads come first, so that nothing lies between the writes.
    const bodies = batch.map(({ known, outcome }) =>
      outcome === 'hit' ? renditions.atHand(known.id, known.length) : undefined,
    );
    for (const [at, { response, known, outcome, started }] of batch.entries()) {
      if (outcome === 'not_modified') {
        writeReadyHead(response, 304, HIT_LINES + known.lines.slice(0, known.contentAt)).end();
      } else if (!this.#send(response, known, bodies[at])) {
        this.#app(response.req, response);
        continue;
      }
      metrics.quick[outcome]++;
      if (started) metrics.time(outcome, (performance.now() - started) / 1000);
    }
  }

  #send(response: ServerResponse, known: Remembered, body: Body | undefined): boolean {
    // Only the very bytes that the headers describe will do.
    if (body?.checksum !== known.checksum || body.bytes.length !== known.length) return false;
    const sent = this.#slowReaders.send(writeReadyHead(response, 200, HIT_LINES + known.lines), body.bytes);
    if (sent) this.#service.folder.recycle(body);
    return true;
  }

  #format({ headers: { accept = '' } }: IncomingMessage): Format {
    const known = this.#formats.get(accept);
    if (known) return known;
    const format = negotiate(accept, this.#service.settings.AUTO_FORMATS);
    this.#formats.set(accept, format);
    return format;
  }
}
