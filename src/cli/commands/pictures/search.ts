import type { Api } from '../../../api/client/api.ts';
import { currentVersion, type ImageRecord } from '../../../records/record.ts';
import { tell } from '../../terminal/output.ts';

export interface Search {
  words?: string;
  stale?: boolean | undefined;
  limit?: number;
}

/** The records that match, newest first. */
export async function search(api: Api, { words, stale, limit = Infinity }: Search): Promise<ImageRecord[]> {
  const records: ImageRecord[] = [];
  const query = { limit: Math.min(limit + 1, 200), q: words ?? '', ...(stale && { stale: 'true' as const }) };
  for await (const { images, damaged } of api.pages('listRecords', query)) {
    for (const key of damaged) tell(`The record of ${key} cannot be read. Run \`magicimg verify\`.`);
    // A server from before styles ignores `stale`, and lists every picture.
    const found = stale ? images.filter((record) => currentVersion(record)?.style) : images;
    if (records.push(...found) <= limit) continue;
    tell(`Showing the newest ${limit}. For more, use --limit or --all.`);
    break;
  }
  return records.slice(0, limit);
}
