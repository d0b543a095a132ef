import { LRUCache } from 'lru-cache';
import { FairLimit } from '../core/fair-limit.ts';
import { FairQueue } from '../core/fair-queue.ts';
import type { Requester } from '../core/requester.ts';
import { SharedWork } from '../core/waiters.ts';
import type { Picture } from '../records/record.ts';
import { PLACEHOLDER } from '../records/record.ts';
import type { RecordCache, Stored } from '../storage/record-cache.ts';
import { MAX_SIDE } from '../url/parameters.ts';
import { checkedSide, type Rendition } from '../url/parse.ts';
import { decode, type Source } from './decode.ts';
import { type Body, bodyOf, type RenditionFolder } from './disk-cache.ts';
import { DEFAULT_Q, effortOf, encode, type Plan } from './encode.ts';
import { inspect } from './inspect.ts';
import type { RenderQueue } from './queue.ts';

export interface Rendered extends Body {
  /** Names these bytes in the caches. */
  id: string;
  format: Picture['format'];
}

const PIXEL_CACHE_BYTES = 24 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 600;
const ADMITTED_SHARE = 1 / 32;
const MAX_WAITING = 1000;

type Encoded = Exclude<Rendition['format'], 'original'>;

/** `auto` arrives here only for a client that takes neither AVIF nor WebP. */
export function encodingFor(format: Encoded, transparent: boolean): Picture['format'] {
  return format !== 'auto' ? format : transparent ? 'png' : 'jpeg';
}

function planFor(picture: Stored, asked: Rendition, format: Encoded): Plan {
  const { transparent, model } = picture;
  const ratio = picture.width / picture.height;
  const encoding = encodingFor(format, transparent);
  // With no size asked for, a picture that is larger than any rendition may be is scaled down.
  const scale = Math.min(1, MAX_SIDE / Math.max(picture.width, picture.height));
  return {
    width: asked.width ?? checkedSide('w', Math.max(1, asked.height ? asked.height * ratio : picture.width * scale)),
    height: asked.height ?? checkedSide('h', Math.max(1, asked.width ? asked.width / ratio : picture.height * scale)),
    fit: asked.fit,
    format: encoding,
    q: (encoding !== 'png' && asked.q) || DEFAULT_Q[encoding],
    transparent,
    synthetic: model !== undefined && model !== PLACEHOLDER,
  };
}

export function renditionId(digest: string, { width, height, fit, q, format, synthetic }: Plan): string {
  // Joined, so that it is one flat string: the caches hold very many.
  return [digest, `${width}x${height}`, fit, `q${q}${synthetic ? '-xmp' : ''}.${format}`].join('-');
}

/** Gives the bytes to send: from memory, else from disk, else made once for all who wait. */
export class Renditions {
  readonly #recordCache: RecordCache;
  readonly #queue: RenderQueue;
  readonly #folder: RenditionFolder;
  readonly #memory: LRUCache<string, Body>;
  readonly #sources = new LRUCache<string, Source>({
    maxSize: PIXEL_CACHE_BYTES,
    sizeCalculation: (source) => source.memoryBytes + 2000,
  });
  /** Each read holds a whole file in memory. Originals have their own line, since theirs may be a slow bucket. */
  readonly #reads = { renditions: new FairQueue(16), originals: new FairQueue(16) };
  readonly #reading = new SharedWork<Body | undefined>();
  readonly #making = new SharedWork<Body>();
  /** Well under the requests that the server keeps open, so that a crowd at the encoder leaves room for hits. */
  readonly #waiting = new FairLimit(MAX_WAITING, 'Too many requests are waiting for new sizes. Try again shortly.');
  /** Deleted lately, so that an encode that was under way does not put a rendition back. */
  readonly #removed = new LRUCache<string, true>({ max: 1000, ttl: 120_000 });

  constructor(recordCache: RecordCache, queue: RenderQueue, folder: RenditionFolder, memoryBytes: number) {
    this.#recordCache = recordCache;
    this.#queue = queue;
    this.#folder = folder;
    this.#memory = new LRUCache({
      maxSize: Math.max(1, Math.floor(memoryBytes)),
      sizeCalculation: ({ bytes }) => bytes.length + ENTRY_OVERHEAD_BYTES,
    });
  }

  get sizes(): { memory: number; pixels: number; disk: number } {
    return { memory: this.#memory.calculatedSize, pixels: this.#sources.calculatedSize, disk: this.#folder.bytes };
  }

  async render(picture: Stored, asked: Rendition, requester: Requester): Promise<Rendered> {
    if (asked.format === 'original') {
      const read = (waiters: Requester): Promise<Body> =>
        this.#reads.originals.run(waiters, async () => bodyOf(await this.#recordCache.bytes(picture)));
      const body = this.#memory.get(picture.digest) ?? (await this.#makeOnce(picture.digest, requester, read));
      return { ...body, id: picture.digest, format: picture.format };
    }
    const plan = planFor(picture, asked, asked.format);
    const id = renditionId(picture.digest, plan);
    const make = async (waiters: Requester): Promise<Body> => {
      // The original is read inside the job, so that waiting jobs hold no memory.
      const job = async (): Promise<Buffer> => encode(await this.source(picture), plan);
      const body = bodyOf(await this.#queue.add(waiters, effortOf(picture, plan), job));
      if (!this.#removed.has(picture.digest)) this.#folder.write(id, body);
      return body;
    };
    const body = (await this.#cached(id, requester)) ?? (await this.#makeOnce(id, requester, make));
    return { ...body, id, format: plan.format };
  }

  /** The format that `render` would give, if it would have to start a costly encode for it. Otherwise undefined. */
  async costlyFormat(picture: Stored, asked: Rendition, requester: Requester): Promise<Picture['format'] | undefined> {
    if (asked.format === 'original') return undefined;
    const plan = planFor(picture, asked, asked.format);
    if (!effortOf(picture, plan).hungry) return undefined;
    return (await this.#cached(renditionId(picture.digest, plan), requester)) ? undefined : plan.format;
  }

  /** The bytes, if they can be had without waiting. */
  atHand(id: string, length: number): Body | undefined {
    this.#folder.noteUse(id);
    const kept = this.#memory.get(id);
    if (kept) return kept;
    const body = this.#folder.readAtOnce(id, length);
    // A copy, since the memory of that read is reused.
    if (body && this.#admits(body))
      this.#memory.set(id, { bytes: Buffer.from(new Uint8Array(body.bytes).buffer), checksum: body.checksum });
    return body;
  }

  /**
   * Throws `NotAPicture`. The pixels are kept, since a first rendition usually follows.
   * A file that `mayBeHuge`, as an upload may, waits for other jobs that need much memory.
   */
  inspect(bytes: Buffer, mayBeHuge = true): Promise<Picture> {
    const job = async (): Promise<Picture> => {
      const { picture, source } = await inspect(bytes);
      this.#sources.set(picture.digest, source);
      this.#removed.delete(picture.digest);
      return picture;
    };
    return this.#queue.urgent(job, mayBeHuge);
  }

  /** Only for a job that is in the queue. */
  async source(picture: Stored): Promise<Source> {
    const source = this.#sources.get(picture.digest) ?? (await decode(await this.#recordCache.bytes(picture)));
    this.#sources.set(picture.digest, source);
    return source;
  }

  async remove(digest: string): Promise<void> {
    this.#removed.set(digest, true);
    this.#sources.delete(digest);
    for (const id of [...this.#memory.keys()]) if (id.startsWith(digest)) this.#memory.delete(id);
    await this.#folder.remove(digest);
  }

  async #cached(id: string, requester: Requester): Promise<Body | undefined> {
    this.#folder.noteUse(id);
    if (this.#memory.has(id) || this.#making.has(id)) return this.#memory.get(id);
    const fromDisk = await this.#reading.run(id, requester, async (waiters) => {
      const body = await this.#reads.renditions.run(waiters, () => this.#folder.read(id));
      if (body && this.#admits(body)) this.#memory.set(id, body);
      return body;
    });
    // Another request may have made it meanwhile.
    return fromDisk ?? this.#memory.get(id);
  }

  /** A full cache takes one read of many: what is popular soon gets in, and a crawl neither flushes it nor churns it. */
  #admits({ bytes }: Body): boolean {
    const hasRoom = this.#memory.calculatedSize + bytes.length + ENTRY_OVERHEAD_BYTES <= this.#memory.maxSize;
    return hasRoom || Math.random() < ADMITTED_SHARE;
  }

  #makeOnce(id: string, requester: Requester, make: (waiters: Requester) => Promise<Body>): Promise<Body> {
    const makeAndKeep = async (waiters: Requester): Promise<Body> => {
      const body = this.#memory.get(id) ?? (await make(waiters));
      this.#memory.set(id, body);
      return body;
    };
    return this.#waiting.during(requester, (waiter) => this.#making.run(id, waiter, makeAndKeep));
  }
}
