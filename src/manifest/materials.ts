import { readFileSync, statSync } from 'node:fs';
import type { Api } from '../api/client/api.ts';
import { uploadSchema } from '../api/schemas.ts';
import { UserError } from '../cli/failure.ts';
import { MAX_UPLOAD_MB } from '../core/limits.ts';
import { decodeText } from '../core/text-file.ts';
import { digestOf } from '../storage/store.ts';
import type { Manifest } from './manifest.ts';

const MAX_HELD_BYTES = 256 * 2 ** 20;

/** Runs `work` once for each name, however many ask. */
export function once<T>(work: (name: string) => Promise<T>): (name: string) => Promise<T> {
  const started = new Map<string, Promise<T>>();
  return (name) => {
    const result = started.get(name) ?? work(name);
    started.set(name, result);
    return result;
  };
}

/** What targets are made from, as far as it is known yet. */
export class Materials {
  readonly #manifest: Manifest;
  readonly #api: Api;
  readonly #digests = new Map<string, string>();
  /** Files that a plan has in hand and has not written. */
  readonly #held = new Map<string, Buffer>();
  #heldBytes = 0;

  constructor(manifest: Manifest, api: Api) {
    this.#manifest = manifest;
    this.#api = api;
  }

  get hasRoom(): boolean {
    return this.#heldBytes < MAX_HELD_BYTES;
  }

  /** `digest` is that of a picture's original, or else of the file. */
  learn(name: string, digest: string): void {
    this.#digests.set(name, digest);
  }

  hold(name: string, bytes: Buffer): void {
    this.#held.set(name, bytes);
    this.#heldBytes += bytes.length;
    this.learn(name, digestOf(bytes));
  }

  held(name: string): Buffer | undefined {
    return this.#held.get(name);
  }

  readonly #hashSource = once((name) => this.#manifest.project.hashOf(name));

  /** Undefined for a target that has still to be made. */
  async digest(name: string): Promise<string | undefined> {
    return this.#manifest.targets.has(name) ? this.#digests.get(name) : this.#hashSource(name);
  }

  /** A download that has still to be made stands for itself by its name. */
  text(name: string): string {
    if (!this.#digests.has(name)) return name;
    const bytes = this.#bytes(name, 1);
    try {
      return decodeText(bytes, name).trim();
    } catch (error) {
      throw new UserError((error as Error).message);
    }
  }

  /** Whether the server learns of this reference only by an upload. */
  isUpload(name: string): boolean {
    return this.#manifest.targets.get(name)?.kind !== 'picture';
  }

  /** Throws where the server would refuse the upload. */
  readonly checkReference = once(async (name) => {
    const { inspect, NotAPicture } = await import('../renditions/inspect.ts');
    await inspect(this.#bytes(name, MAX_UPLOAD_MB)).catch((error: unknown) => {
      if (!(error instanceof NotAPicture)) throw error;
      throw new UserError(`${name} is ${error.message}. Replace it, or take it out of reference_images.`);
    });
  });

  readonly upload = once(async (name) => {
    const body = this.#bytes(name, MAX_UPLOAD_MB);
    const { digest } = await this.#api.json('admin/uploads', uploadSchema, { method: 'POST', body });
    if (digest !== (await this.digest(name))) throw new UserError(`${name} changed during the build. Build again.`);
  });

  #bytes(name: string, maxMb: number): Buffer {
    const held = this.#held.get(name);
    const path = this.#manifest.project.pathOf(name);
    if ((held?.length ?? statSync(path).size) > maxMb * 2 ** 20)
      throw new UserError(`${name} is larger than ${maxMb} MB. Use a smaller file.`);
    return held ?? readFileSync(path);
  }
}
