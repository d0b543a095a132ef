import { LRUCache } from 'lru-cache';
import { decode, type Source } from '../render/decode.ts';
import { DEFAULT_Q, encode, type Plan } from '../render/encode.ts';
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

const PIXEL_CACHE_BYTES = 48 * 2 ** 20;
const ENTRY_OVERHEAD_BYTES = 600;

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
  readonly #underWay = new Map<string, Promise<Body>>();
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
      const body = await this.#once(picture.digest, async () => bodyOf(await this.#library.bytes(picture)));
      return { ...body, id: picture.digest, format: picture.format };
    }
    const plan = planFor(picture, asked, asked.format);
    const { width, height, format } = plan;
    const id = renditionId(picture.digest, plan);
    const make = async (): Promise<Body> => {
      // The original is read inside the job, so that waiting jobs hold no memory.
      const job = async (): Promise<Buffer> => encode(await this.source(picture), plan);
      const body = bodyOf(await this.#queue.add(client, width * height, job));
      if (!this.#removed.has(picture.digest)) this.#folder.write(id, body);
      return body;
    };
    return { ...(await this.#once(id, async () => (await this.#folder.read(id)) ?? make())), id, format };
  }

  inMemory(id: string): Body | undefined {
    return this.#memory.get(id);
  }

  async onDisk(id: string): Promise<Body | undefined> {
    const body = await this.#folder.read(id);
    if (body) this.#memory.set(id, body);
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

  #once(id: string, get: () => Promise<Body>): Body | Promise<Body> {
    const known = this.#memory.get(id) ?? this.#underWay.get(id);
    if (known) return known;
    const body = get()
      .then((made) => {
        this.#memory.set(id, made);
        return made;
      })
      .finally(() => this.#underWay.delete(id));
    this.#underWay.set(id, body);
    return body;
  }
}
