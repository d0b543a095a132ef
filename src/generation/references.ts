import { LRUCache } from 'lru-cache';
import { invalid, type MagicimgError } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import type { Model, Reference } from '../providers/provider.ts';
import { effortOf, encodeReference, referenceSize } from '../renditions/encode.ts';
import { withDrawnShape } from '../renditions/mask/layout.ts';
import type { RenderQueue } from '../renditions/queue.ts';
import type { Renditions } from '../renditions/renditions.ts';
import { original, type RecordCache, type Stored } from '../storage/record-cache.ts';
import type { Store } from '../storage/store.ts';
import type { Recipe } from '../url/recipe.ts';
import { OUTSIDE } from '../url/values.ts';

interface Parts {
  store: Store;
  recordCache: RecordCache;
  renditions: Renditions;
  queue: RenderQueue;
}

type Size = Pick<Reference, 'width' | 'height'>;

/** The size at which this model gets one of a recipe's references. */
function sizeFor(model: Model, recipe: Recipe, picture: Size): Size {
  return referenceSize(picture, model.referencePixels(recipe, recipe.ref.length));
}

/** What a call reserves, in micro-dollars. */
export function priceOf(model: Model, recipe: Recipe, references: Size[]): number {
  const sizes = references.map((picture) => sizeFor(model, recipe, picture));
  if (!recipe.mask) return model.price(recipe, sizes);
  // No provider says what a mask costs, so it counts as one more reference.
  return model.price(withDrawnShape(recipe, references[0]), [...sizes, ...sizes.slice(0, 1)]);
}

function notStored(parameter: 'ref' | 'mask', digest: string): MagicimgError {
  return invalid(`${parameter} names ${digest}, which is not stored here. Upload it first, or use a picture's digest.`);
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
        return bytes && { ...(await parts.renditions.inspect(bytes)), collection: 'uploads' };
      },
    });
  }

  async upload(digest: string): Promise<Stored | undefined> {
    // Asked first, so that digests which name nothing cannot push real ones out of the cache.
    return (await this.#parts.store.has('uploads', digest)) ? this.#uploads.fetch(digest) : undefined;
  }

  /** The image that a parameter names. Throws `invalid_request` if there is none. */
  async named(parameter: 'ref' | 'mask', digest: string): Promise<Stored> {
    const found = await this.#parts.recordCache.version(digest);
    const picture = found ? original(found.version) : await this.upload(digest);
    if (picture) return picture;
    throw notStored(parameter, digest);
  }

  /** To a visitor, a picture that waits for review is not stored: nothing may be drawn from it, or priced by its size. */
  async checkApproved(recipe: Recipe, requester: Requester): Promise<void> {
    const digest = requester.privileged ? undefined : await this.firstInReview(recipe);
    if (digest) throw notStored(recipe.ref.includes(digest) ? 'ref' : 'mask', digest);
  }

  /** The first digest in `ref` or `mask` whose picture waits for review. */
  async firstInReview({ ref, mask }: Recipe): Promise<string | undefined> {
    for (const digest of mask && mask !== OUTSIDE ? [...ref, mask] : ref)
      if ((await this.#parts.recordCache.version(digest))?.review) return digest;
    return undefined;
  }

  /** `ofStyle` are the theme's files that some of the digests stand for. */
  async find(digests: string[], ofStyle: Stored[] = []): Promise<Stored[]> {
    const pictures: Stored[] = [];
    for (const digest of digests)
      pictures.push(ofStyle.find((file) => file.digest === digest) ?? (await this.named('ref', digest)));
    return pictures;
  }

  /** The copies that are sent to the model. */
  async copies(model: Model, recipe: Recipe, pictures: Stored[], requester: Requester): Promise<Reference[]> {
    const { queue, renditions } = this.#parts;
    const copies: Reference[] = [];
    for (const picture of pictures) {
      const size = sizeFor(model, recipe, picture);
      const job = async (): Promise<Reference> => encodeReference(await renditions.source(picture), picture, size);
      copies.push(await queue.prepare(requester, effortOf(picture, { ...size, format: 'jpeg' }), job));
    }
    return copies;
  }
}
