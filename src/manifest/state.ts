import { readFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { z } from 'zod';
import { hasCode } from '../core/errors.ts';
import { replaceFile } from '../core/replace-file.ts';
import { decodeText } from '../core/text-file.ts';
import { UserError } from '../core/user-error.ts';
import { hashSchema } from '../records/record.ts';
import { type Project, STATE_FILE } from './project.ts';

const FORMAT = 1;
const SAVE_MS = 500;

const entrySchema = z.looseObject({
  /** Of the file as it was written. */
  sha256: hashSchema,
  /** The hash of its declaration and of all that it needs. */
  madeFrom: hashSchema,
  /** Of a picture's original. */
  digest: hashSchema.optional(),
  /** A model wrote it, and `madeFrom` is its key in the store. */
  text: z.boolean().optional(),
  placeholder: z.boolean().optional(),
  /** The picture's focus at the time. It is not in `madeFrom`, since a clone without the store cannot know it. */
  focus: z.string().optional(),
});
const stateSchema = z.object({ format: z.literal(FORMAT), outputs: z.record(z.string(), entrySchema) });

export type Entry = z.infer<typeof entrySchema>;

function read(path: string, warn: (message: string) => void): Record<string, Entry> {
  let data: unknown;
  try {
    data = JSON.parse(decodeText(readFileSync(path), STATE_FILE));
  } catch (error) {
    if (hasCode(error, 'ENOENT')) return {};
  }
  if (Object(data).format > FORMAT)
    throw new UserError(`${STATE_FILE} was written by a newer release. Upgrade magicimg, or delete the file.`);
  const state = stateSchema.safeParse(data).data;
  if (!state) warn(`${STATE_FILE} is damaged, and is ignored. Pictures that are in the store cost nothing again.`);
  return state?.outputs ?? {};
}

/** Records each output and what it was built from. Losing it costs only time: the store knows what is paid for. */
export class State {
  readonly #path: string;
  readonly #entries: Map<string, Entry>;
  #saved: Promise<void> = Promise.resolve();
  #saveTimer: NodeJS.Timeout | undefined;

  constructor(project: Project, warn: (message: string) => void) {
    this.#path = project.pathOf(STATE_FILE);
    this.#entries = new Map(Object.entries(read(this.#path, warn)));
  }

  get entries(): ReadonlyMap<string, Entry> {
    return this.#entries;
  }

  /** `undefined` removes the entry. Changes are saved in batches. */
  set(name: string, entry: Entry | undefined): void {
    if (entry) this.#entries.set(name, entry);
    else this.#entries.delete(name);
    // A failure shows at the last save, which is awaited.
    this.#saveTimer ??= setTimeout(() => this.save().catch(() => {}), SAVE_MS);
  }

  save(): Promise<void> {
    if (!this.#saveTimer) return this.#saved;
    clearTimeout(this.#saveTimer);
    this.#saveTimer = undefined;
    const write = (): Promise<void> => {
      const outputs = Object.fromEntries([...this.#entries].sort(([a], [b]) => (a < b ? -1 : 1)));
      if (this.#entries.size === 0) return rm(this.#path, { force: true });
      return replaceFile(this.#path, `${JSON.stringify({ format: FORMAT, outputs }, null, 2)}\n`);
    };
    this.#saved = this.#saved.then(write, write);
    return this.#saved;
  }
}
