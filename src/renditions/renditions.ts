import { LRUCache } from 'lru-cache';
import { FairLimit } from '../core/fair-limit.ts';
import { FairQueue } from '../core/fair-queue.ts';
import type { Metrics } from '../core/metrics.ts';
import type { Requester } from '../core/requester.ts';
import { SharedWork } from '../core/waiters.ts';
import type { Picture } from '../records/record.ts';
import type { Stored } from '../storage/record-cache.ts';
import { type Body, bodyOf, type RenditionFolder } from './cache.ts';
import { decode, type Source } from './decode.ts';
import { effortOf, encode } from './encode.ts';
import { inspect } from './inspect.ts';
import { type Asked, type Plan, planFor, refinedId, renditionId } from './plan.ts';
import type { RenderQueue } from './queue.ts';
import type { Backlog, Demand } from './refine/backlog.ts';
import { MAX_ROOM_BYTES, refiningBytes } from './refine/memory.ts';
import { uprightCopy } from './upright-copy.ts';

interface Named extends Body {
  /** Names these bytes in the caches. */
  id: string;
}

export interface Rendered extends Named {
  format: Picture['format'];
  /** Set while these bytes wait to be refined. */
  demand?: Demand | undefined;
}

/** Given unless refining is turned off. */
export interface Refining {
  /** A command has none: it refines only what it is asked to. */
  backlog: Backlog | undefined;
  metrics: Metrics;
}

/** Holds a transparent original of 2,048 by 2,048 pixels. */
const PIXEL_CACHE_BYTES = 17 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 600;
const ADMITTED_SHARE = 1 / 32;
const MAX_WAITING = 1000;
/** About how many times as long as the first encode a refined one takes. */
const REFINING_COST = 10;

/** The part of the store that renditions need. */
interface Originals {
  bytes(picture: Stored): Promise<Buffer>;
}

/** Gets a rendition from memory, else from disk, else encodes it once for all the requests that wait for it. */
export class Renditions {
  readonly #originals: Originals;
  readonly #queue: RenderQueue;
  readonly #folder: RenditionFolder;
  readonly #refining: Refining | undefined;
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

  constructor(
    originals: Originals,
    queue: RenderQueue,
    folder: RenditionFolder,
    memoryBytes: number,
    refining?: Refining,
  ) {
    this.#refining = refining;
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

  /** Gives the refined bytes if there are any. With `refineNow` it waits for them. */
  async render(picture: Stored, asked: Asked, requester: Requester, refineNow = false): Promise<Rendered> {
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
    const found = (await this.#find(id, requester)) ?? { ...(await this.#singleFlight(id, requester, make)), id };
    const { format } = plan;
    if (found.id !== id || !this.#refining || this.#removed.has(picture.digest)) return { ...found, format };
    const { backlog } = this.#refining;
    // A server keeps within its memory, and a command need not.
    if (backlog && refiningBytes({ picture, plan }) > MAX_ROOM_BYTES) return { ...found, format };
    if (refineNow) return { ...(await this.#refineNow(found, picture, plan, requester)), id: refinedId(id), format };
    return { ...found, format, demand: backlog?.offer({ id, picture, plan }) };
  }

  /** False if the first bytes have left the caches, or if another process has refined them, whose bytes now take over. */
  async needsRefining(id: string): Promise<boolean> {
    return !(await this.#adopt(id)) && (await this.#first(id)) !== undefined;
  }

  /** Puts the result of a slow encode wherever the first bytes still are. Returns the smaller of the two. */
  async settle(id: string, bytes: Buffer, known?: Body): Promise<Body | undefined> {
    const first = known ?? (await this.#first(id));
    const isSmaller = first && bytes.length < first.bytes.length;
    // A copy, since bytes that came from the child are a view of a larger message. First bytes that win are renamed too,
    // so that no process tries again.
    const body = isSmaller ? bodyOf(Buffer.from(new Uint8Array(bytes).buffer)) : first;
    if (first && body) {
      await this.#folder.replace(id, body);
      this.#refining?.metrics.refined(isSmaller ? 'smaller' : 'unchanged', first.bytes.length - body.bytes.length);
      if (this.#memory.delete(id)) this.#memory.set(refinedId(id), body);
    }
    this.#refining?.backlog?.remove(id);
    return body;
  }

  /** The format that `render` would give, if it would have to start a costly encode for it. Otherwise undefined. */
  async costlyFormat(picture: Stored, asked: Asked, requester: Requester): Promise<Picture['format'] | undefined> {
    if (asked.format === 'original') return undefined;
    const plan = planFor(picture, asked, asked.format);
    if (!effortOf(picture, plan).exclusive) return undefined;
    return (await this.#find(renditionId(picture.digest, plan), requester)) ? undefined : plan.format;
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
    this.#refining?.backlog?.removeAllOf(digest);
    this.#sources.delete(digest);
    for (const id of [...this.#memory.keys()]) if (id.startsWith(digest)) this.#memory.delete(id);
    await this.#folder.remove(digest);
  }

  /** A rendition's refined bytes or its first ones, from memory before disk. */
  async #find(id: string, requester: Requester): Promise<Named | undefined> {
    const names = this.#refining ? [refinedId(id), id] : [id, refinedId(id)];
    const inMemory = names.find((name) => this.#memory.has(name));
    if (!inMemory && this.#encoding.has(id)) return undefined;
    for (const name of inMemory ? [inMemory] : names) {
      const body = await this.#cached(name, requester);
      if (body) return { bytes: body.bytes, checksum: body.checksum, id: name };
    }
    return undefined;
  }

  async #first(id: string): Promise<Body | undefined> {
    return this.#memory.peek(id) ?? this.#folder.read(id);
  }

  /**
   * Gives up the first bytes in memory if another process has written refined ones, and returns those. The first file is
   * left to that process, which would take its absence for a delete.
   */
  async #adopt(id: string): Promise<Body | undefined> {
    const refined = await this.#folder.read(refinedId(id));
    if (!refined) return undefined;
    if (this.#memory.delete(id)) this.#memory.set(refinedId(id), refined);
    this.#refining?.backlog?.remove(id);
    return refined;
  }

  /** In this process and outside the CPU budget, since the operator waits. */
  #refineNow(first: Named, picture: Stored, plan: Plan, requester: Requester): Promise<Body> {
    const effort = effortOf(picture, plan);
    // A server runs one at a time, which leaves its other encoders to visitors.
    const exclusive = effort.exclusive || this.#refining?.backlog !== undefined;
    const job = async (): Promise<Buffer> => encode(await this.source(picture), plan, 'refined');
    return this.#singleFlight(refinedId(first.id), requester, async (waiters) => {
      const adopted = await this.#adopt(first.id);
      if (adopted) return adopted;
      const bytes = await this.#queue.add(waiters, { ...effort, cost: effort.cost * REFINING_COST, exclusive }, job);
      return (await this.settle(first.id, bytes, { bytes: first.bytes, checksum: first.checksum })) ?? first;
    });
  }

  async #cached(id: string, requester: Requester): Promise<Body | undefined> {
    this.#folder.noteUse(id);
    if (this.#memory.has(id) || this.#encoding.has(id)) return this.#memory.get(id);
    const keep = (body: Body | undefined): Body | undefined => {
      if (body && this.#admits(body)) this.#memory.set(id, body);
      return body;
    };
    const quick = this.#folder.readIfQuick(id);
    if (quick) return keep(quick.body);
    const fromDisk = await this.#reading.run(id, requester, (waiters) =>
      this.#reads.renditions.run(waiters, () => this.#folder.read(id)).then(keep),
    );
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
