import type { Api } from '../../../api/client/api.ts';
import type { WantedPicture } from '../../../api/routes/wanted.ts';
import { dollars } from '../../../core/money.ts';
import { isUrl } from '../../../core/not-a-prompt.ts';
import { UserError } from '../../../core/user-error.ts';
import { inParallel } from '../../../site/parallel.ts';
import { parsePairs, withoutUnreadable } from '../../../url/parse.ts';
import { keyOf } from '../../../url/recipe.ts';
import { withApi } from '../../connect.ts';
import { namesPicture, noteOtherServer, titleOf } from '../../find-picture.ts';
import { readUrl } from '../../picture-arguments.ts';
import { count, minute, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { buy, describeWhole } from './buy.ts';
import { fetchList } from './fetch-list.ts';

type Options = Flags & { buy?: boolean; dismiss?: boolean; all?: boolean; limit: number };

/** A stranger can find a prompt whose key has the same first 8 digits as another's, but not the same 16. */
const SHOWN_DIGITS = 16;

function startOfKey(api: Api, name: string, options: Options): string {
  if (!namesPicture(name)) throw new UserError(`"${name}" is neither a key (8 to 64 hex digits) nor a picture's URL.`);
  if (!isUrl(name)) return name.trim().toLowerCase();
  const { root, pairs } = readUrl(name);
  noteOtherServer(api, root, options);
  return keyOf(parsePairs(withoutUnreadable(pairs)).recipe);
}

function choose(api: Api, listed: WantedPicture[], name: string, options: Options): WantedPicture {
  const start = startOfKey(api, name, options);
  const [match, another] = listed.filter(({ key }) => key.startsWith(start));
  if (another) throw new UserError(`Several wanted keys start with ${start}. Give more digits.`);
  if (match) return match;
  throw new UserError(`${name} is not wanted in ${api.name}. It may have been bought or dismissed since.`);
}

function row(picture: WantedPicture): string[] {
  const { key, lastAt, reason, estimateUsd, warning } = picture;
  const price = `${dollars(estimateUsd)}${warning ? ' !' : ''}`;
  return [key.slice(0, SHOWN_DIGITS), String(picture.count), minute(lastAt), reason, price, titleOf(picture)];
}

function show(api: Api, listed: WantedPicture[], options: Options): void {
  const shown = options.all ? listed : listed.slice(0, options.limit);
  if (options.json) printJson(shown);
  else if (shown.length === 0) tell(`No picture is wanted in ${api.name}.`);
  else {
    print(table([['KEY', 'ASKED', 'LAST (UTC)', 'REFUSED AS', 'PRICE', 'PROMPT'], ...shown.map(row)]));
    if (shown.length < listed.length) tell(`--all shows ${listed.length - shown.length} more.`);
    const warnings = shown.some(({ warning }) => warning) ? ', with its warning (!)' : '';
    tell(`\`magicimg wanted <key>\` shows one in full${warnings}. Add --buy or --dismiss to act on it.`);
  }
}

async function dismiss(api: Api, pictures: WantedPicture[], options: Options): Promise<void> {
  const keys = pictures.map(({ key }) => key);
  await inParallel(keys, async (key) => void (await api.call('dismissWanted', { key })));
  if (options.json) printJson({ dismissed: keys });
  else print(`Dismissed ${count(keys.length, 'picture')}.`);
}

export async function wanted(names: string[], options: Options): Promise<void> {
  if (options.all && names.length > 0) throw new UserError('--all takes the whole list. Name no picture with it.');
  if ((options.buy || options.dismiss) && !options.all && names.length === 0)
    throw new UserError('Name the pictures by key or URL. `magicimg wanted` lists them.');
  return withApi(options, async (api) => {
    const { wanted: listed } = await fetchList(api, 'listWanted');
    const named = [...new Set(names.map((name) => choose(api, listed, name, options)))];
    if (options.buy) return buy(api, named, options);
    if (options.dismiss) return dismiss(api, options.all ? listed : named, options);
    if (named.length === 0) return show(api, listed, options);
    return options.json ? printJson(named) : print(named.map(describeWhole).join('\n\n'));
  });
}
