import { LRUCache } from 'lru-cache';
import { FairLimit } from '../core/fair-limit.ts';
import { FairQueue } from '../core/fair-queue.ts';
import type { Requester } from '../core/requester.ts';
import { SharedWork } from '../core/waiters.ts';
import type { Picture } from '../records/record.ts';
import type { Stored } from '../storage/record-cache.ts';
import { type Body, bodyOf, type RenditionFolder } from './cache.ts';
import { decode, type Source } from './decode.ts';
import { effortOf, encode } from './encode.ts';
import { inspect } from './inspect.ts';
import { type Asked, planFor, renditionId } from './plan.ts';
import type { RenderQueue } from './queue.ts';
import { uprightCopy } from './upright-copy.ts';

export interface Rendered extends Body {
  /** Names these bytes in the caches. */
  id: string;
  format: Picture['format'];
}

const PIXEL_CACHE_BYTES = 24 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 600;
const ADMITTED_SHARE = 1 / 32;
const MAX_WAITING = 1000;

/** The part of the store that renditions need. */
interface Originals {
  bytes(picture: Stored): Promise<Buffer>;
}

/** Gets a rendition from memory, else from disk, else encodes it once for all the requests that wait for it. */
export class Renditions {
  readonly #originals: Originals;
  readonly #queue: RenderQueue;
  readonly #folder: RenditionFolder;
  readonly #memory: LRUCache<string, Body>;
  readonly #sources = new LRUCache<string, Source>({
    maxSize: PIXEL_CACHE_BYTES,
    sizeCalculation: (source) => source.memoryBytes + 2000,
  });
  /** Each read holds a whole file in memory. Originals have their own queue, since they may come from a slow bucket. */
  readonly #reads = { renditions: new FairQueue(16), originals: new FairQueue(16) };
  readonly #reading = new SharedWork<Body | undefined>();
  readonly #encoding = new SharedWork<Body>();
  /** Well under the server's limit of open requests, so that requests waiting for the encoder leave room for hits. */
  readonly #waiting = new FairLimit(MAX_WAITING, 'Too many requests are waiting for new sizes. Try again shortly.');
  /** Recently deleted digests, so that an encode in progress does not write its rendition back to disk. */
  readonly #removed = new LRUCache<string, true>({ max: 1000, ttl: 120_000 });

  constructor(originals: Originals, queue: RenderQueue, folder: RenditionFolder, memoryBytes: number) {
    this.#originals = originals;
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

  async render(picture: Stored, asked: Asked, requester: Requester): Promise<Rendered> {
    if (asked.format === 'original') {
      const read = (waiters: Requester): Promise<Body> =>
        this.#reads.originals.run(waiters, async () => bodyOf(await this.#originals.bytes(picture)));
      const body = this.#memory.get(picture.digest) ?? (await this.#singleFlight(picture.digest, requester, read));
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
    const body = (await this.#cached(id, requester)) ?? (await this.#singleFlight(id, requester, make));
    return { ...body, id, format: plan.format };
  }

  /** The format that `render` would give, if it would have to start a costly encode for it. Otherwise undefined. */
  async costlyFormat(picture: Stored, asked: Asked, requester: Requester): Promise<Picture['format'] | undefined> {
    if (asked.format === 'original') return undefined;
    const plan = planFor(picture, asked, asked.format);
    if (!effortOf(picture, plan).exclusive) return undefined;
    return (await this.#cached(renditionId(picture.digest, plan), requester)) ? undefined : plan.format;
  }

  /** The synchronous path for hits: from memory, or from a small file on disk. */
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

  /** Makes the operator's own file fit to publish. Throws `NotAPicture`. */
  uprightCopy(bytes: Buffer): Promise<Buffer> {
    return this.#queue.urgent(() => uprightCopy(bytes), true);
  }

  /** The decoded pixels. Call it only from a job of the render queue, which bounds the memory in use. */
  async source(picture: Stored): Promise<Source> {
    const source = this.#sources.get(picture.digest) ?? (await decode(await this.#originals.bytes(picture)));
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
    if (this.#memory.has(id) || this.#encoding.has(id)) return this.#memory.get(id);
    const fromDisk = await this.#reading.run(id, requester, async (waiters) => {
      const body = await this.#reads.renditions.run(waiters, () => this.#folder.read(id));
      if (body && this.#admits(body)) this.#memory.set(id, body);
      return body;
    });
    // Another request may have made it meanwhile.
    return fromDisk ?? this.#memory.get(id);
  }

  /** A full cache admits a random share of disk reads: popular renditions soon get in, and a crawler cannot flush it. */
  #admits({ bytes }: Body): boolean {
    const hasRoom = this.#memory.calculatedSize + bytes.length + ENTRY_OVERHEAD_BYTES <= this.#memory.maxSize;
    return hasRoom || Math.random() < ADMITTED_SHARE;
  }

  #singleFlight(id: string, requester: Requester, make: (waiters: Requester) => Promise<Body>): Promise<Body> {
    const makeAndKeep = async (waiters: Requester): Promise<Body> => {
      const body = this.#memory.get(id) ?? (await make(waiters));
      this.#memory.set(id, body);
      return body;
    };
    return this.#waiting.during(requester, (waiter) => this.#encoding.run(id, waiter, makeAndKeep));
  }
}
