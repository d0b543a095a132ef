import { readFileSync, statSync } from 'node:fs';
import type { Api } from '../api/client/api.ts';
import { MAX_UPLOAD_MB } from '../core/limits.ts';
import { decodeText } from '../core/text-file.ts';
import { UserError } from '../core/user-error.ts';
import { digestOf } from '../storage/store.ts';
import type { Manifest } from './manifest.ts';

const MAX_BUFFERED_BYTES = 256 * 2 ** 20;

/** Memoizes `work` by name. */
function memoize<T>(work: (name: string) => Promise<T>): (name: string) => Promise<T> {
  const started = new Map<string, Promise<T>>();
  return (name) => {
    const result = started.get(name) ?? work(name);
    started.set(name, result);
    return result;
  };
}

/** The digests and bytes of the files that targets depend on, as far as they are known yet. */
export class Dependencies {
  readonly #manifest: Manifest;
  readonly #api: Api;
  readonly #digests = new Map<string, string>();
  /** Files that planning has fetched or made, and that are not written yet. */
  readonly #buffers = new Map<string, Buffer>();
  #bufferedBytes = 0;

  constructor(manifest: Manifest, api: Api) {
    this.#manifest = manifest;
    this.#api = api;
  }

  get hasRoom(): boolean {
    return this.#bufferedBytes < MAX_BUFFERED_BYTES;
  }

  /** `digest` is that of a picture's original, or else of the file. */
  setDigest(name: string, digest: string): void {
    this.#digests.set(name, digest);
  }

  buffer(name: string, bytes: Buffer): void {
    this.#buffers.set(name, bytes);
    this.#bufferedBytes += bytes.length;
    this.setDigest(name, digestOf(bytes));
  }

  buffered(name: string): Buffer | undefined {
    return this.#buffers.get(name);
  }

  readonly #hashSource = memoize((name) => this.#manifest.project.hashOf(name));

  /** Undefined for a target that is not built yet. */
  async digest(name: string): Promise<string | undefined> {
    return this.#manifest.targets.has(name) ? this.#digests.get(name) : this.#hashSource(name);
  }

  /** For a target that is not built yet, its name stands in for its text. */
  text(name: string): string {
    if (this.#manifest.targets.has(name) && !this.#digests.has(name)) return name;
    const bytes = this.#bytes(name, 1);
    try {
      return decodeText(bytes, name).trim();
    } catch (error) {
      throw new UserError((error as Error).message);
    }
  }

  /** Whether this reference must be uploaded, because the server did not generate it. */
  isUpload(name: string): boolean {
    return this.#manifest.targets.get(name)?.kind !== 'picture';
  }

  /** Throws where the server would refuse the upload. */
  readonly checkReference = memoize(async (name) => {
    const { inspect, NotAPicture } = await import('../renditions/inspect.ts');
    await inspect(this.#bytes(name, MAX_UPLOAD_MB)).catch((error: unknown) => {
      if (!(error instanceof NotAPicture)) throw error;
      throw new UserError(`${name} is ${error.message}. Replace it, or take it out of reference_images or inputs.`);
    });
  });

  readonly upload = memoize(async (name) => {
    const body = this.#bytes(name, MAX_UPLOAD_MB);
    const { digest } = await this.#api.call('uploadImage', { body });
    if (digest !== (await this.digest(name))) throw new UserError(`${name} changed during the build. Build again.`);
  });

  #bytes(name: string, maxMb: number): Buffer {
    const buffered = this.#buffers.get(name);
    const path = this.#manifest.project.pathOf(name);
    if ((buffered?.length ?? statSync(path).size) > maxMb * 2 ** 20)
      throw new UserError(`${name} is larger than ${maxMb} MB. Use a smaller file.`);
    return buffered ?? readFileSync(path);
  }
}
