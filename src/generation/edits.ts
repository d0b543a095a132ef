import { setTimeout as sleep } from 'node:timers/promises';
import { LRUCache } from 'lru-cache';
import type { Logger } from 'pino';
import { hasCode, invalid } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import type { Model, ModelRequest } from '../providers/provider.ts';
import type { Size } from '../providers/sizes.ts';
import { PLACEHOLDER } from '../records/record.ts';
import { effortOf } from '../renditions/encode.ts';
import { holeAround, holeOfMask } from '../renditions/mask/hole.ts';
import {
  asShares,
  type Box,
  type Canvas,
  canvasFor,
  frameFor,
  hasShape,
  withDrawnShape,
} from '../renditions/mask/layout.ts';
import { paste } from '../renditions/mask/paste.ts';
import { maskedRequest } from '../renditions/mask/request.ts';
import type { Effort, RenderQueue } from '../renditions/queue.ts';
import type { Renditions } from '../renditions/renditions.ts';
import { original, type Stored } from '../storage/record-cache.ts';
import { FUTURE_DIGEST, type Recipe } from '../url/recipe.ts';
import { OUTSIDE } from '../url/values.ts';
import type { Generated } from './generation.ts';
import type { References } from './references.ts';

interface Parts {
  references: References;
  renditions: Renditions;
  queue: RenderQueue;
  log: Logger;
}

/** What a recipe with a mask works on. */
export interface Edit {
  reference: Stored;
  /** Undefined for `mask=outside`. */
  mask: Stored | undefined;
  canvas: Canvas;
}

/** Whether buying the edit would make a private upload public. */
export function showsUpload(edit: Edit | undefined): boolean {
  return [edit?.reference, edit?.mask].some((image) => image?.collection === 'uploads');
}

export interface Prepared {
  request: Omit<ModelRequest, 'seed'>;
  /** With a mask: where the canvas will lie in the model's picture, as shares of its sides. */
  region?: Box;
}

const WHOLE: Box = { left: 0, top: 0, width: 1, height: 1 };
const PASTE_TRIES = 3;

function effortOfEdit({ reference, mask, canvas }: Edit, drawn?: Stored): Effort {
  // Pasting holds two pictures of the size of the canvas.
  const plan = { width: 2 * canvas.width, height: canvas.height, format: 'png' } as const;
  const efforts = [reference, mask ?? [], drawn ?? []].flat().map((picture) => effortOf(picture, plan));
  const cost = Math.max(...efforts.map((effort) => effort.cost));
  return { pixels: canvas.width * canvas.height, cost, exclusive: efforts.some((effort) => effort.exclusive) };
}

/** The steps that `mask` adds to a generation. For a recipe without one, each does nothing. */
export class Edits {
  readonly #parts: Parts;
  /** By the mask's digest and the size of the canvas. */
  readonly #isEmpty = new LRUCache<string, boolean>({ max: 1000 });

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Throws `invalid_request` if the reference or the mask is not stored. */
  async find(recipe: Recipe): Promise<Edit | undefined> {
    const { references } = this.#parts;
    if (!recipe.mask) return undefined;
    const [reference] = await references.find(recipe.ref.slice(0, 1));
    if (!reference) throw invalid('mask needs a ref: the picture to edit.');
    const mask = recipe.mask === OUTSIDE ? undefined : await references.named('mask', recipe.mask);
    return { reference, mask, canvas: canvasFor(recipe, reference) };
  }

  /** Throws `invalid_request` if there is nothing to redraw. */
  async check(recipe: Recipe, requester: Requester): Promise<void> {
    const edit = await this.find(recipe);
    if (!edit) return;
    const { reference, mask, canvas } = edit;
    if (!mask) {
      if (!hasShape(reference, recipe)) return;
      const cause = `the first ref, at ${reference.width}x${reference.height}, already has the shape ${recipe.ar}`;
      throw invalid(`mask=outside has nothing to extend: ${cause}. Give another ar.`);
    }
    const name = `${mask.digest} ${canvas.width}x${canvas.height}`;
    const look = async (): Promise<boolean> =>
      this.#isEmpty.get(name) ?? !(await this.#holeOf(mask, canvas)).includes(255);
    const isEmpty = this.#isEmpty.get(name) ?? (await this.#parts.queue.add(requester, effortOfEdit(edit), look));
    this.#isEmpty.set(name, isEmpty);
    if (!isEmpty) return;
    const cause = mask.transparent
      ? 'it has transparency, and no part is more than half transparent'
      : 'no part is white';
    throw invalid(`mask is empty: ${cause}. Mark the part to redraw.`);
  }

  /** As `check`, for a quote, where an image may not be stored yet. */
  async checkQuoted(recipe: Recipe, requester: Requester): Promise<void> {
    const { mask, ref } = recipe;
    if (mask === FUTURE_DIGEST) return;
    if (ref[0] !== FUTURE_DIGEST) await this.check(recipe, requester);
    else if (mask && mask !== OUTSIDE) await this.#parts.references.named('mask', mask);
  }

  /** What the model is sent. `pictures` are the recipe's references. */
  async prepare(model: Model, recipe: Recipe, pictures: Stored[], requester: Requester): Promise<Prepared> {
    const { references, renditions, queue } = this.#parts;
    const edit = await this.find(recipe);
    const others = await references.copies(model, recipe, pictures.slice(edit ? 1 : 0), requester);
    if (!edit) return { request: { recipe, references: others } };
    const { masking, size } = model;
    if (!masking || !size) throw invalid(`The model ${model.id} takes no mask.`);
    const { canvas, mask } = edit;
    const drawn = withDrawnShape(recipe, edit.reference);
    const frame = frameFor(canvas, size(drawn), masking);
    const masked = await queue.prepare(requester, effortOfEdit(edit), async () => {
      const hole = mask && (await this.#holeOf(mask, canvas));
      return maskedRequest({ masking, canvas, frame, hole, reference: await renditions.source(edit.reference) });
    });
    const request = { ...masked, recipe: drawn, references: [...masked.references, ...others] };
    return { request, region: asShares(frame.canvas, frame) };
  }

  /** Pastes back what is kept. It never fails, since the picture is paid for: at worst it gives the model's own. */
  async finish(recipe: Recipe, generated: Generated, region = WHOLE): Promise<Generated> {
    for (let tries = 1; recipe.mask; tries++) {
      try {
        return await this.#paste(recipe, generated, region);
      } catch (err) {
        // A store that is out of reach may be back in a moment. A deleted reference will not be.
        if (tries < PASTE_TRIES && !hasCode(err, 'invalid_request', 'store_damaged')) {
          await sleep(1000);
          continue;
        }
        const { digest } = generated.version;
        this.#parts.log.error({ err, digest }, "the kept part was not pasted back; the model's own picture is stored");
        return { ...generated, version: { ...generated.version, unpasted: true } };
      }
    }
    return generated;
  }

  async #paste(recipe: Recipe, generated: Generated, region: Box): Promise<Generated> {
    const { renditions, queue } = this.#parts;
    const edit = await this.find(recipe);
    if (!edit) return generated;
    const { canvas, mask } = edit;
    const { version } = generated;
    const { model } = version;
    const isPaid = model !== PLACEHOLDER;
    const own = { ...original(version), content: generated.bytes };
    const job = async (): Promise<Buffer> => {
      const hole = mask ? await this.#holeOf(mask, canvas) : holeAround(canvas);
      const [reference, drawn] = [await renditions.source(edit.reference), await renditions.source(own)];
      return paste({ canvas, reference, hole, drawn, region, model, matchColours: isPaid });
    };
    const { exclusive } = effortOfEdit(edit, own);
    const bytes = await queue.urgent(job, exclusive);
    const pasted = { bytes, version: { ...version, ...(await renditions.inspect(bytes, exclusive)) } };
    // The cost stays with the version that is shown, so that a record's costs add up to what was paid.
    const unpasted = { bytes: generated.bytes, version: { ...version, costUsd: 0, unpasted: true } };
    return isPaid ? { ...pasted, unpasted } : pasted;
  }

  async #holeOf(mask: Stored, size: Size): Promise<Buffer> {
    return holeOfMask(await this.#parts.renditions.source(mask), mask.transparent, size);
  }
}
