/** The file that marks a store, and names its format. */
export const FORMAT_MARKER = 'format.json';

/** A negative cache: keys and digests that were recently looked up and not found. */
export interface Absences {
  /** Runs `look`, unless it found nothing a moment ago and no process can have stored the hash since. */
  unlessAbsent<T>(kind: string, hash: string, look: () => Promise<T | undefined>): Promise<T | undefined>;
  /** Tells every process to look for these again. Call it before the write. Never fails. */
  willStore(hashes: string[]): Promise<void>;
}

/**
 * Where the store keeps its files: a volume or a bucket. Names are ASCII paths with `/`.
 * A write is whole and durable once it resolves. Failures are `store_full` (no room) or `busy` (out of reach).
 */
export interface Files {
  /** Undefined only if the file is known not to exist. `forVisitor` marks a small file that a request waits for. */
  read(name: string, forVisitor?: boolean): Promise<Buffer | undefined>;
  has(name: string): Promise<boolean>;
  write(name: string, bytes: Buffer): Promise<void>;
  /** Writes unless the name is taken. Of any number of processes that try at once, one gets true. */
  create(name: string, bytes: Buffer): Promise<boolean>;
  remove(name: string): Promise<void>;
  /** Names that start with `prefix` and sort after `after`, ascending, fetched as they are consumed. */
  list(prefix: string, after?: string): AsyncIterable<string>;
  /** As `list`, with a short stamp that changes when the file is rewritten. It reads no file. */
  stamps(prefix: string): AsyncIterable<{ name: string; stamp: string }>;
  /** Fails unless a new picture could be written now. */
  checkRoom(): Promise<void>;
  close(): Promise<void>;
  /** Only where each request is billed. */
  absences?: Absences;
}
