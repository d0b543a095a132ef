import type { Api } from '../../../api/client/api.ts';
import { dollars } from '../../../core/money.ts';
import { currentVersion, type ImageRecord } from '../../../records/record.ts';
import { pointText } from '../../../url/appearance.ts';
import { withApi } from '../../connect.ts';
import { completeKey, findRecord, isShortKey, namesPicture, titleOf } from '../../find-picture.ts';
import { print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

type Options = Flags & { limit: number; all?: boolean };

const minute = (time: string): string => time.slice(0, 16).replace('T', ' ');

function row(record: ImageRecord): string[] {
  const model = currentVersion(record)?.model ?? '(deleted)';
  return [record.key, minute(record.createdAt), model, String(record.versions.length), titleOf(record)];
}

function details(record: ImageRecord): string {
  const { key, recipe, current, versions } = record;
  const { focus, alt = '' } = currentVersion(record) ?? {};
  const rows = versions.map(({ digest, createdAt, model, width, height, costUsd }, at) => [
    `${at + 1}${digest === current ? ' (shown)' : ''}`,
    minute(createdAt),
    model,
    `${width}x${height}`,
    dollars(costUsd),
    digest,
  ]);
  const head = ['VERSION', 'MADE (UTC)', 'MODEL', 'SIZE', 'COST', 'DIGEST'];
  const facts = [['key', key], ...Object.entries(recipe).map(([name, value]) => [name, String(value)])];
  facts.push(['focus', focus ? pointText(focus) : ''], ['alt', alt]);
  return `${table(facts.filter(([, value]) => value))}\n\n${current ? table([head, ...rows]) : 'It is deleted.'}`;
}

async function search(api: Api, words: string, limit: number): Promise<ImageRecord[]> {
  const records: ImageRecord[] = [];
  for await (const { images, damaged } of api.pages('listRecords', { limit: Math.min(limit + 1, 200), q: words })) {
    for (const key of damaged) tell(`The record of ${key} cannot be read. Run \`magicimg verify\`.`);
    if (records.push(...images) <= limit) continue;
    tell(`Showing the newest ${limit}. For more, use --limit or --all.`);
    break;
  }
  return records.slice(0, limit);
}

export function list(words: string[], options: Options): Promise<void> {
  const text = words.join(' ');
  return withApi(options, async (api) => {
    // Hex digits that match no image key are searched for as a word.
    const name = isShortKey(text) ? await completeKey(api, text) : text;
    if (name && namesPicture(name)) {
      const record = await findRecord(api, name, options);
      return options.json ? printJson([record]) : print(details(record));
    }
    const records = await search(api, text, options.all ? Number.POSITIVE_INFINITY : options.limit);
    if (options.json) printJson(records);
    else if (records.length === 0) tell(`No picture in ${api.name}${text ? ' has those words' : ''}.`);
    else print(table([['KEY', 'MADE (UTC)', 'MODEL', 'VERSIONS', 'PROMPT'], ...records.map(row)]));
  });
}
