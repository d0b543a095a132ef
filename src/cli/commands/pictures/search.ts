import type { Api } from '../../../api/client/api.ts';
import type { ImageRecord } from '../../../records/record.ts';
import { type Filter, passes, type Summary, summaryOf } from '../../../records/summary.ts';
import { tell } from '../../terminal/output.ts';

export interface Search extends Filter {
  words?: string;
  stale?: boolean | undefined;
  limit?: number;
}

const mayBeStale = ({ fingerprint }: Summary): boolean => fingerprint !== '';

/** The records that match, newest first. */
export async function search(api: Api, { words, stale, limit = Infinity, ...filter }: Search): Promise<ImageRecord[]> {
  const records: ImageRecord[] = [];
  const query = {
    limit: Math.min(limit + 1, 200),
    q: words ?? '',
    ...filter,
    ...(stale && { stale: 'true' as const }),
  };
  for await (const { images, damaged } of api.pages('listRecords', query)) {
    for (const key of damaged) tell(`The record of ${key} cannot be read. Run \`magicimg verify\`.`);
    // A server of release 0.1 ignores the filters, and lists every picture.
    const found = images.filter((record) => {
      const summary = summaryOf(record);
      return passes(summary, filter, mayBeStale) && (!stale || mayBeStale(summary));
    });
    if (records.push(...found) <= limit) continue;
    tell(`Showing the newest ${limit}. For more, use --limit or --all.`);
    break;
  }
  return records.slice(0, limit);
}
