import { FILTERS } from '../../../api/list-schemas.ts';
import { dollars } from '../../../core/money.ts';
import { UserError } from '../../../core/user-error.ts';
import { currentVersion, type ImageRecord } from '../../../records/record.ts';
import type { Filter } from '../../../records/summary.ts';
import { pointText } from '../../../url/appearance.ts';
import { withApi } from '../../connect.ts';
import { completeKey, findRecord, isShortKey, namesPicture, titleOf } from '../../find-picture.ts';
import { minute, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { search } from './search.ts';

type Options = Flags & Partial<Record<keyof Filter, string>> & { limit: number; all?: boolean; stale?: boolean };

function row(record: ImageRecord): string[] {
  const model = `${currentVersion(record)?.model ?? '(deleted)'}${record.review ? ' (in review)' : ''}`;
  return [record.key, minute(record.createdAt), model, String(record.versions.length), titleOf(record)];
}

function details(record: ImageRecord): string {
  const { key, recipe, current, versions } = record;
  const { focus, alt = '', style } = currentVersion(record) ?? {};
  const rows = versions.map(({ digest, createdAt, model, width, height, costUsd, unpasted }, at) => [
    `${at + 1}${digest === current ? ' (shown)' : ''}${unpasted ? ' (unpasted)' : ''}`,
    minute(createdAt),
    model,
    `${width}x${height}`,
    dollars(costUsd),
    digest,
  ]);
  const head = ['VERSION', 'MADE (UTC)', 'MODEL', 'SIZE', 'COST', 'DIGEST'];
  const facts = [['key', key], ...Object.entries(recipe).map(([name, value]) => [name, String(value)])];
  if (record.review) facts.push(['state', 'waits for review']);
  facts.push(['sent as', style?.prompt ?? ''], ['focus', focus ? pointText(focus) : ''], ['alt', alt]);
  return `${table(facts.filter(([, value]) => value))}\n\n${current ? table([head, ...rows]) : 'It is deleted.'}`;
}

/** The server would ignore a filter that it cannot read, and list every picture. */
function filterOf(options: Options): Filter {
  const given = Object.entries(FILTERS).flatMap(([name, schema]) => {
    const text = options[name as keyof Filter];
    if (text === undefined) return [];
    const { data, error } = schema.safeParse(text);
    if (error) throw new UserError(`--${name} ${error.issues[0]?.message}.`);
    return [[name, data]];
  });
  return Object.fromEntries(given);
}

export async function list(words: string[], options: Options): Promise<void> {
  const text = words.join(' ');
  const { stale } = options;
  const filter = filterOf(options);
  const wanted = Object.keys(filter).length > 0 ? ' matches' : text && ' has those words';
  return withApi(options, async (api) => {
    // Hex digits that match no image key are searched for as a word.
    const name = isShortKey(text) ? await completeKey(api, text) : text;
    if (name && namesPicture(name)) {
      const record = await findRecord(api, name, options);
      return options.json ? printJson([record]) : print(details(record));
    }
    const records = await search(api, { ...filter, words: text, stale, limit: options.all ? Infinity : options.limit });
    if (options.json) printJson(records);
    else if (records.length === 0) tell(`No ${stale ? 'stale ' : ''}picture in ${api.name}${wanted}.`);
    else print(table([['KEY', 'MADE (UTC)', 'MODEL', 'VERSIONS', 'PROMPT'], ...records.map(row)]));
  });
}
