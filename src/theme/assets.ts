import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { type Faults, type Place, suggestion } from '../core/faults.ts';
import { MB } from '../core/limits.ts';
import { UserError } from '../core/user-error.ts';

/** A font, logo or reference image that the theme names. */
export interface Asset {
  /** As the theme spells it. */
  name: string;
  /** Absolute. */
  path: string;
  bytes: Buffer;
  /** SHA-256 of the bytes, in hex. */
  hash: string;
}

/** Every process holds them all in memory. A font for Chinese takes about 20 MB. */
const MAX_TOTAL_MB = 256;

function missing(name: string, path: string): UserError {
  const isFolder = statSync(dirname(path), { throwIfNoEntry: false })?.isDirectory();
  const cure = suggestion(basename(path), isFolder ? readdirSync(dirname(path)) : []);
  return new UserError(`There is no file ${name}.${cure || ' Paths are relative to the theme file.'}`);
}

/** Reads each file that a theme names, once. */
export class Assets {
  /** By the path as it is written, with forward slashes. */
  readonly files = new Map<string, Buffer>();
  readonly #folder: string;
  readonly #faults: Faults;
  readonly #beforeRead: (path: string) => void;
  readonly #byPath = new Map<string, Asset>();
  #totalBytes = 0;

  constructor(folder: string, faults: Faults, beforeRead: (path: string) => void) {
    this.#folder = folder;
    this.#faults = faults;
    this.#beforeRead = beforeRead;
  }

  /** Undefined if the file cannot be read, or `check` throws a `UserError`. Either is reported as a fault at `place`. */
  async read(name: string, place: Place, check?: (asset: Asset) => unknown): Promise<Asset | undefined> {
    // A theme that was written on Windows must work in the container.
    const written = name.replaceAll('\\', '/');
    const asset = this.#faults.attempt(place, () => this.#read(written));
    if (asset) this.files.set(written, asset.bytes);
    try {
      if (asset) await check?.(asset);
      return asset;
    } catch (error) {
      return this.#faults.attempt(place, () => {
        throw error;
      });
    }
  }

  #read(name: string): Asset {
    const path = resolve(this.#folder, name);
    const known = this.#byPath.get(path);
    if (known) return known;
    this.#beforeRead(path);
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) throw missing(name, path);
    if (!stats.isFile()) throw new UserError(`${name} is not a file.`);
    this.#totalBytes += stats.size;
    if (this.#totalBytes > MAX_TOTAL_MB * MB)
      throw new UserError(`With ${name}, the theme's files come to more than ${MAX_TOTAL_MB} MB.`);
    const bytes = readFileSync(path);
    const asset = { name, path, bytes, hash: createHash('sha256').update(bytes).digest('hex') };
    this.#byPath.set(path, asset);
    return asset;
  }
}

/** What turns one style or preset, as declared, into its loaded form. */
export interface Loading {
  /** The YAML fields that lead to it. */
  place: readonly PropertyKey[];
  assets: Assets;
  faults: Faults;
}
