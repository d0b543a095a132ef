import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Area } from '../../records/area.ts';
import type { Summary } from '../../records/summary.ts';
import type { Entry } from './entry.ts';

// A shard holds the entries whose keys share their first byte, as compressed lines of tab-separated fields. That takes far
// less memory than objects, and one shard is unpacked in about a millisecond, so a search never holds up a hit.

export const SHARDS = 256;
export const EMPTY_SHARD: Buffer = Buffer.alloc(0);

export const shardOf = (key: string): number => Number.parseInt(key.slice(0, 2), 16);

/** A damaged record has only the first four fields. */
function lineOf({ cursor, stamp, area = '', text, summary }: Entry): string {
  const fields = [cursor, stamp, text, summary?.day ?? ''];
  if (summary) {
    const { state, model, style, fingerprint, isPlaceholder } = summary;
    fields.push(area, state, model, style, fingerprint, isPlaceholder ? '1' : '');
  }
  return fields.map((field) => `${field.replace(/[\t\n]/g, ' ')}\t`).join('');
}

/** The fields after the day have few combinations, and splitting each only once halves the time of a search. */
function parseLine(line: string, splits: Map<string, string[]>): Entry {
  let start = 0;
  const field = (): string => {
    const from = start;
    start = line.indexOf('\t', from) + 1;
    return line.slice(from, start - 1);
  };
  const [cursor, stamp, text, day, rest] = [field(), field(), field(), field(), line.slice(start)];
  const key = cursor.slice(-64);
  if (!rest) return { key, cursor, area: undefined, stamp, summary: undefined, text };
  let fields = splits.get(rest);
  if (!fields) {
    fields = rest.split('\t');
    splits.set(rest, fields);
  }
  const [area, state, model, style, fingerprint, placeholder] = fields;
  const summary = { day, state, model, style, fingerprint, isPlaceholder: placeholder === '1' } as Summary;
  return { key, cursor, area: area as Area, stamp, summary, text };
}

export function pack(entries: Entry[]): Buffer {
  // Copied, because zlib's result is a view of a larger buffer.
  return entries.length === 0 ? EMPTY_SHARD : Buffer.from(deflateRawSync(entries.map(lineOf).join('\n')));
}

export function unpack(shard: Buffer): Entry[] {
  if (shard.length === 0) return [];
  const splits = new Map<string, string[]>();
  // With room for the whole result, zlib need not join pieces.
  const text = inflateRawSync(shard, { chunkSize: 1024 + 4 * shard.length }).toString();
  return text.split('\n').map((line) => parseLine(line, splits));
}
