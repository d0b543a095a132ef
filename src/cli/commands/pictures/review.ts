import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import type { Api } from '../../../api/client/api.ts';
import { replaceFile } from '../../../core/replace-file.ts';
import { type ImageRecord, shownVersion } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { titleOf } from '../../find-picture.ts';
import { count, minute, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { search } from './search.ts';

type Options = Flags & { limit: number; all?: boolean; save?: string };

/** Enough digits of a key to name it in a command. */
const shortKey = ({ key }: ImageRecord): string => key.slice(0, 12);

function row(record: ImageRecord): string[] {
  const { createdAt, model } = shownVersion(record);
  return [shortKey(record), minute(createdAt), model, titleOf(record)];
}

async function saveAll(api: Api, records: ImageRecord[], folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  for (const record of records) {
    const { digest, format } = shownVersion(record);
    const bytes = Buffer.from(await (await api.request(`admin/originals/${digest}`)).arrayBuffer());
    const extension = format === 'jpeg' ? 'jpg' : format.replace(/\W/g, '');
    await replaceFile(join(folder, `${shortKey(record)}.${extension}`), bytes);
  }
  tell(`Saved ${count(records.length, 'picture')} in ${folder}, each named by its key.`);
}

export function review(words: string[], options: Options): Promise<void> {
  return withApi(options, async (api) => {
    const limit = options.all ? Infinity : options.limit;
    const records = await search(api, { words: words.join(' '), state: 'review', limit });
    if (options.json) printJson(records);
    if (records.length === 0)
      return tell(`No picture${words.length > 0 ? ' with those words' : ''} waits for review in ${api.name}.`);
    if (!options.json) print(table([['KEY', 'MADE (UTC)', 'MODEL', 'PROMPT'], ...records.map(row)]));
    if (options.save) await saveAll(api, records, options.save);
    if (options.json) return;
    const look = options.save ? '' : 'To look at them, add --save <folder>. ';
    tell(`${look}\`magicimg approve <key>\` publishes one, and \`magicimg delete <key>\` rejects it.`);
  });
}
