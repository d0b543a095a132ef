import { LRUCache } from 'lru-cache';
import { invalid } from '../errors.ts';
import type { Reference } from '../providers/provider.ts';
import { encodeReference } from '../render/encode.ts';
import type { RenderQueue } from '../render/queue.ts';
import type { Store } from '../store/store.ts';
import { type Library, original, type Stored } from './library.ts';
import type { Renditions } from './renditions.ts';

interface Parts {
  store: Store;
  library: Library;
  renditions: Renditions;
  queue: RenderQueue;
}

/** Stored images that a recipe draws from: originals, and the operator's uploads. */
export class References {
  readonly #parts: Parts;
  readonly #uploads: LRUCache<string, Stored>;

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#uploads = new LRUCache<string, Stored>({
      max: 1000,
      async fetchMethod(digest: string): Promise<Stored | undefined> {
        const bytes = await parts.store.read('uploads', digest);
        return bytes && { ...(await parts.renditions.inspect(bytes)), shelf: 'uploads' };
      },
    });
  }

  async upload(digest: string): Promise<Stored | undefined> {
    // Asked first, so that digests which name nothing cannot push real ones out of the cache.
    return (await this.#parts.store.has('uploads', digest)) ? this.#uploads.fetch(digest) : undefined;
  }

  async find(digests: string[]): Promise<Stored[]> {
    const pictures: Stored[] = [];
    for (const digest of digests) {
      const found = await this.#parts.library.version(digest);
      const picture = found ? original(found.version) : await this.upload(digest);
      if (!picture)
        throw invalid(`ref names ${digest}, which is not stored here. Upload it first, or use a picture's digest.`);
      pictures.push(picture);
    }
    return pictures;
  }

  copies(pictures: Stored[]): Promise<Reference[]> {
    const { queue, renditions } = this.#parts;
    return Promise.all(
      pictures.map((picture) => queue.urgent(async () => encodeReference(await renditions.source(picture), picture))),
    );
  }
}
