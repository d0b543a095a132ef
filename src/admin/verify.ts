import type { Verified } from '../api/schemas.ts';
import { hasCode } from '../core/errors.ts';
import { type Collection, cursorOf, type Store, StoreFault } from '../storage/store.ts';

type Fault = Verified['faults'][number];

interface Step {
  stage: keyof Verified['checked'];
  place: string;
  /** Undefined for a stale index entry, or a file that was just removed. */
  check(): Promise<Fault[] | undefined>;
}

// Every byte is read, so a page ends early rather than run into a proxy's timeout.
const PAGE_MS = 2000;
const MAX_KEYS = 100;

function problemOf(error: unknown): Fault['problem'] {
  if (error instanceof StoreFault) return error.problem === 'later_release' ? 'unreadable' : error.problem;
  if (hasCode(error, 'EACCES', 'EIO', 'EISDIR', 'EPERM')) return 'unreadable';
  throw error;
}

async function checkRecord(store: Store, key: string, cursor: string): Promise<Fault[] | undefined> {
  const record = await store.record(key).catch(problemOf);
  if (typeof record === 'string') return [{ kind: 'record', id: key, problem: record, keys: [key] }];
  if (!record || cursorOf(record) !== cursor) return undefined;
  const faults: Fault[] = [];
  for (const { digest } of record.versions) {
    if (!(await store.has('images', digest)))
      faults.push({ kind: 'original', id: digest, problem: 'missing', keys: [key] });
  }
  return faults;
}

async function checkBytes(store: Store, collection: Collection, id: string): Promise<Fault[] | undefined> {
  const bytes = await store.read(collection, id).catch(problemOf);
  if (typeof bytes !== 'string') return bytes && [];
  if (collection === 'uploads') return [{ kind: 'upload', id, problem: bytes, keys: [] }];
  const keys: string[] = [];
  for await (const key of store.keysUsing(id)) if (keys.push(key) === MAX_KEYS) break;
  return [{ kind: 'original', id, problem: bytes, keys }];
}

async function* steps(store: Store, from = 'records'): AsyncGenerator<Step> {
  const [first, place] = from.split('.');
  if (first === 'records') {
    for await (const { cursor, key } of store.cursors(place))
      yield { stage: 'records', place: cursor, check: () => checkRecord(store, key, cursor) };
  }
  for (const stage of first === 'uploads' ? (['uploads'] as const) : (['originals', 'uploads'] as const)) {
    const collection = stage === 'uploads' ? stage : 'images';
    for await (const digest of store.digests(collection, stage === first ? place : undefined))
      yield { stage, place: digest, check: () => checkBytes(store, collection, digest) };
  }
}

/** One page of a walk over every record, then every original, then every upload. It changes nothing. */
export async function verifyPage(
  store: Store,
  query: { limit: number; cursor?: string | undefined },
): Promise<Verified> {
  const findings: Verified = { checked: { records: 0, originals: 0, uploads: 0 }, faults: [], next: null };
  const deadline = Date.now() + PAGE_MS;
  let taken = 0;
  for await (const { stage, place, check } of steps(store, query.cursor)) {
    const faults = await check();
    if (faults) findings.checked[stage] += 1;
    findings.faults.push(...(faults ?? []));
    if (++taken >= query.limit || Date.now() > deadline) return { ...findings, next: `${stage}.${place}` };
  }
  return findings;
}
