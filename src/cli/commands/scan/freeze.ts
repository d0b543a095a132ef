import { statSync } from 'node:fs';
import { join } from 'node:path';
import type { Api } from '../../../api/client/api.ts';
import { printable } from '../../../core/printable.ts';
import { UserError } from '../../../core/user-error.ts';
import { type Freezing, freeze } from '../../../site/freeze.ts';
import { checkOutput } from '../../../site/output-folder.ts';
import { isPlaceholder, type Picture } from '../../../site/picture.ts';
import { type Place, type Site, where } from '../../../site/site.ts';
import { count } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import { titleOf, warn } from './report.ts';

export interface FreezeOptions {
  freeze?: string;
  siteUrl?: string;
  allowMissing?: boolean;
  allowPlaceholders?: boolean;
}

type Plan = Pick<Freezing, 'input' | 'output' | 'siteUrl'>;

function siteUrlOf(typed: string): URL {
  const url = URL.parse(typed.includes('://') ? typed.trim() : `https://${typed.trim()}`);
  if (!url || !/^https?:$/.test(url.protocol) || url.search || url.username || typed.startsWith('/'))
    throw new UserError('--site-url must be a URL such as https://example.com/blog, with no password or query.');
  return new URL(url.origin + url.pathname.replace(/\/*$/, '/'));
}

/** Checks the flags before anything is bought. Undefined without `--freeze`. */
export function planFreeze(sources: string[], options: FreezeOptions): Plan | undefined {
  if (options.freeze === undefined) {
    if (options.siteUrl === undefined && !options.allowMissing && !options.allowPlaceholders) return undefined;
    throw new UserError('--site-url, --allow-missing and --allow-placeholders go with --freeze <folder>.');
  }
  if (/^-|^$/.test(options.freeze)) throw new UserError('--freeze needs the name of the folder to write.');
  const [input = ''] = sources;
  if (sources.length > 1 || !statSync(input, { throwIfNoEntry: false })?.isDirectory())
    throw new UserError('--freeze copies one folder, the built site: magicimg scan dist --freeze frozen.');
  if (statSync(join(input, '.env'), { throwIfNoEntry: false })?.isFile())
    throw new UserError(
      `${input} holds a .env file, whose secrets the copy would publish. Give a folder that holds only the site.`,
    );
  const siteUrl = options.siteUrl === undefined ? undefined : siteUrlOf(options.siteUrl);
  return { input, output: checkOutput(input, options.freeze), siteUrl };
}

function refuseUnfinished(site: Site, pictures: Picture[], { allowMissing, allowPlaceholders }: FreezeOptions): void {
  const firstPlaces = (some: Picture[]): Place[] => some.map(({ places }) => places[0] as Place);
  const missing = [
    ...firstPlaces(pictures.filter(({ state }) => state !== 'ready')),
    ...site.skipped.filter(({ isFault }) => isFault),
  ];
  const placeholders = firstPlaces(pictures.filter(isPlaceholder));
  const waiting = firstPlaces(pictures.filter(({ state }) => state === 'review'));
  if (waiting[0] && !allowMissing) {
    const cause = `The site has ${count(waiting.length, 'picture')} waiting for review, the first at ${printable(where(waiting[0]))}.`;
    const cure = 'Use `magicimg approve`, or add --allow-missing to leave such URLs as they are.';
    throw new UserError(`${cause} Nothing was written. ${cure}`);
  }
  if (missing[0] && !allowMissing) {
    const cause = `The site has ${count(missing.length, 'missing or unreadable picture')}, the first at ${printable(where(missing[0]))}.`;
    throw new UserError(`${cause} Nothing was written. Add --buy, or --allow-missing to leave such URLs as they are.`);
  }
  if (placeholders[0] && !allowPlaceholders) {
    const cause = `The site has ${count(placeholders.length, 'placeholder')}, the first at ${printable(where(placeholders[0]))}.`;
    throw new UserError(
      `${cause} Nothing was written. Use --buy with a provider's API key, or add --allow-placeholders.`,
    );
  }
}

/** Writes the frozen site. Gives the sentence that sums it up. */
export async function freezeSite(
  api: Api,
  site: Site,
  pictures: Picture[],
  options: FreezeOptions & { plan: Plan },
): Promise<string> {
  refuseUnfinished(site, pictures, options);
  const ready = pictures.filter(({ state }) => state === 'ready');
  const progress = startProgress('Freezing', ready.length);
  const warnings: string[] = [];
  const files = await freeze(ready, {
    ...options.plan,
    api,
    site,
    warn: (warning) => warnings.push(warning),
    onSaved: (picture) => progress.advance(`saved: ${titleOf(picture)}`),
  }).finally(progress.stop);
  warn(warnings);
  return `Wrote ${printable(options.freeze ?? '')}, with ${count(files, 'picture file')}.`;
}
