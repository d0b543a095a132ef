import type { IncomingMessage, ServerResponse } from 'node:http';
import { LRUCache } from 'lru-cache';
import type { Format } from '../url/parameters.ts';
import type { Service } from '../wire.ts';
import { type Answer, matchesEtag, negotiate, pictureHeaders } from './headers.ts';
import type { SlowReaders } from './slow-readers.ts';

interface Remembered {
  answer: Answer;
  epoch: number;
  expires: number | undefined;
}

type ByFormat = Partial<Record<Format, Remembered>>;
type Fallback = (request: IncomingMessage, response: ServerResponse) => void;

const ANSWER_BYTES = 520;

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
      maxSize: Math.ceil(Math.max(4 * 2 ** 20, service.answerCacheBytes)),
      sizeCalculation: (answers, url) => 100 + url.length + ANSWER_BYTES * Object.keys(answers).length,
    });
  }

  /** `epoch` is the library's from when the request began, so that an answer which a change overtook is never used. */
  remember(request: IncomingMessage, answer: Answer, epoch: number, lifeMs?: number): void {
    const { url = '' } = request;
    const remembered = { answer, epoch, expires: lifeMs && Date.now() + lifeMs };
    this.#answers.set(url, { ...this.#answers.get(url), [this.#format(request)]: remembered });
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
    const { library, renditions, folder } = this.#service;
    const known = this.#answers.get(request.url ?? '')?.[this.#format(request)];
    if (!known || known.epoch !== library.epoch || (known.expires && known.expires < Date.now())) return undefined;
    const { answer } = known;
    if (matchesEtag(request.headers['if-none-match'], answer.etag)) {
      response.writeHead(304, pictureHeaders(answer, 'HIT')).end();
      return 'not_modified';
    }
    const body = renditions.atHand(answer.id);
    // Only the very bytes that the headers describe will do.
    if (body?.checksum !== answer.checksum) return undefined;
    response.writeHead(200, pictureHeaders(answer, 'HIT', body.bytes.length)).end(body.bytes);
    // With nothing left to write, the kernel has its own copy.
    if (response.writableLength === 0) folder.recycle(body);
    else this.#slowReaders.watch(response, body.bytes);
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
