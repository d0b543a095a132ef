import { LRUCache } from 'lru-cache';
import PQueue from 'p-queue';
import { busy } from '../errors.ts';
import { decode, type Source } from '../render/decode.ts';
import { DEFAULT_Q, encode, isHungry, type Plan } from '../render/encode.ts';
import { inspect } from '../render/inspect.ts';
import type { RenderQueue } from '../render/queue.ts';
import type { Picture } from '../store/record.ts';
import { type Body, bodyOf, type RenditionFolder } from '../store/rendition-folder.ts';
import { checkedSide, type Rendition } from '../url/parse.ts';
import type { Library, Stored } from './library.ts';

export interface Rendered extends Body {
  /** Names these bytes in the caches. */
  id: string;
  format: Picture['format'];
}

const PIXEL_CACHE_BYTES = 24 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 600;
const ADMITTED_SHARE = 1 / 32;
const MAX_WAITING = 1000;

/** `auto` arrives here only for a client that takes neither AVIF nor WebP. */
function planFor(picture: Stored, asked: Rendition, format: Exclude<Rendition['format'], 'original'>): Plan {
  const { transparent, model } = picture;
  const ratio = picture.width / picture.height;
  const encoding = format !== 'auto' ? format : transparent ? 'png' : 'jpeg';
  return {
    width: asked.width ?? (asked.height ? checkedSide('w', Math.max(1, asked.height * ratio)) : picture.width),
    height: asked.height ?? (asked.width ? checkedSide('h', Math.max(1, asked.width / ratio)) : picture.height),
    fit: asked.fit,
    format: encoding,
    q: (encoding !== 'png' && asked.q) || DEFAULT_Q[encoding],
    transparent,
    synthetic: model !== undefined && model !== 'placeholder',
  };
}

export function renditionId(digest: string, { width, height, fit, q, format, synthetic }: Plan): string {
  // Joined, so that it is one flat string: the caches hold very many.
  return [digest, `${width}x${height}`, fit, `q${q}${synthetic ? '-xmp' : ''}.${format}`].join('-');
}

/** Joins the work that is under way for this id, or starts it. */
function shared<T>(underWay: Map<string, Promise<T>>, id: string, start: () => Promise<T>): Promise<T> {
  const work = underWay.get(id) ?? start().finally(() => underWay.delete(id));
  underWay.set(id, work);
  return work;
}

/** Gives the bytes to send: from memory, else from disk, else made once for all who wait. */
export class Renditions {
  readonly #library: Library;
  readonly #queue: RenderQueue;
  readonly #folder: RenditionFolder;
  readonly #memory: LRUCache<string, Body>;
  readonly #sources = new LRUCache<string, Source>({
    maxSize: PIXEL_CACHE_BYTES,
    sizeCalculation: (source) => source.memoryBytes + 2000,
  });
  /** Each read holds a whole file in memory. Originals have their own line, since theirs may be a slow bucket. */
  readonly #reads = { renditions: new PQueue({ concurrency: 16 }), originals: new PQueue({ concurrency: 16 }) };
  readonly #reading = new Map<string, Promise<Body | undefined>>();
  readonly #making = new Map<string, Promise<Body>>();
  #waiting = 0;
  /** Deleted lately, so that an encode that was under way does not put a rendition back. */
  readonly #removed = new LRUCache<string, true>({ max: 1000, ttl: 120_000 });

  constructor(library: Library, queue: RenderQueue, folder: RenditionFolder, memoryBytes: number) {
    this.#library = library;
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

  async render(picture: Stored, asked: Rendition, client: string): Promise<Rendered> {
    if (asked.format === 'original') {
      const read = (): Promise<Body> =>
        this.#reads.originals.add(async () => bodyOf(await this.#library.bytes(picture)));
      const body = this.#memory.get(picture.digest) ?? (await this.#makeOnce(picture.digest, read));
      return { ...body, id: picture.digest, format: picture.format };
    }
    const plan = planFor(picture, asked, asked.format);
    const { width, height, format } = plan;
    const id = renditionId(picture.digest, plan);
    const make = async (): Promise<Body> => {
      // The original is read inside the job, so that waiting jobs hold no memory.
      const job = async (): Promise<Buffer> => encode(await this.source(picture), plan);
      const body = bodyOf(await this.#queue.add(client, width * height, job, isHungry(plan)));
      if (!this.#removed.has(picture.digest)) this.#folder.write(id, body);
      return body;
    };
    const stored = this.#memory.get(id) ?? (this.#making.has(id) ? undefined : await this.#fromDisk(id));
    return { ...(stored ?? this.#memory.get(id) ?? (await this.#makeOnce(id, make))), id, format };
  }

  /** The bytes, if they can be had without waiting. */
  atHand(id: string, length: number): Body | undefined {
    const kept = this.#memory.get(id);
    if (kept) return kept;
    const body = this.#folder.readAtOnce(id, length);
    // A copy, since the memory of that read is reused.
    if (body && this.#admits(body))
      this.#memory.set(id, { bytes: Buffer.from(new Uint8Array(body.bytes).buffer), checksum: body.checksum });
    return body;
  }

  /** Throws `NotAPicture`. The pixels are kept, since a first rendition usually follows. */
  inspect(bytes: Buffer): Promise<Picture> {
    return this.#queue.urgent(async () => {
      const { picture, source } = await inspect(bytes);
      this.#sources.set(picture.digest, source);
      this.#removed.delete(picture.digest);
      return picture;
    });
  }

  /** Only for a job that is in the queue. */
  async source(picture: Stored): Promise<Source> {
    const source = this.#sources.get(picture.digest) ?? (await decode(await this.#library.bytes(picture)));
    this.#sources.set(picture.digest, source);
    return source;
  }

  async remove(digest: string): Promise<void> {
    this.#removed.set(digest, true);
    this.#sources.delete(digest);
    for (const id of [...this.#memory.keys()]) if (id.startsWith(digest)) this.#memory.delete(id);
    await this.#folder.remove(digest);
  }

  #fromDisk(id: string): Promise<Body | undefined> {
    return shared(this.#reading, id, async () => {
      const body = await this.#reads.renditions.add(() => this.#folder.read(id));
      if (body && this.#admits(body)) this.#memory.set(id, body);
      return body;
    });
  }

  /** A full cache takes one read of many: what is popular soon gets in, and a crawl neither flushes it nor churns it. */
  #admits({ bytes }: Body): boolean {
    const hasRoom = this.#memory.calculatedSize + bytes.length + ENTRY_OVERHEAD_BYTES <= this.#memory.maxSize;
    return hasRoom || Math.random() < ADMITTED_SHARE;
  }

  /** Those who wait are counted, so that they can never take all the requests that the server keeps open. */
  async #makeOnce(id: string, make: () => Promise<Body>): Promise<Body> {
    if (this.#waiting >= MAX_WAITING) throw busy('Too many requests are waiting for new sizes. Try again shortly.');
    this.#waiting++;
    const makeAndKeep = async (): Promise<Body> => {
      const body = await make();
      this.#memory.set(id, body);
      return body;
    };
    return shared(this.#making, id, makeAndKeep).finally(() => this.#waiting--);
  }
}
