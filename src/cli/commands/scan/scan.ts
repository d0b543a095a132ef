import { serverUrl } from '../../../api/client/server-url.ts';
import { clientSettings } from '../../../config/client-settings.ts';
import { UserError } from '../../../core/user-error.ts';
import type { ProxySettings } from '../../../providers/transport.ts';
import { addUrl } from '../../../site/crawl.ts';
import { addPath } from '../../../site/folder.ts';
import { isReal } from '../../../site/picture.ts';
import { rootOf } from '../../../site/picture-url.ts';
import { presetWarnings } from '../../../site/presets-only.ts';
import { Site } from '../../../site/site.ts';
import { statesOf, unusedPictures } from '../../../site/states.ts';
import { hostWarnings, ignoredWarnings, shapeWarnings, signatureWarnings } from '../../../site/warnings.ts';
import { withApi } from '../../connect.ts';
import { count, print, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { buy } from './buy.ts';
import { type FreezeOptions, freezeSite, planFreeze } from './freeze.ts';
import { showJson, showPictures, showSkipped, showUnused, summary, warn } from './report.ts';

type ScanOptions = Flags & FreezeOptions & { host?: string[]; buy?: boolean; check?: boolean; unused?: boolean };

async function readSite(sources: string[], { host = [], server }: ScanOptions, proxy: ProxySettings): Promise<Site> {
  const hosts = host.flatMap((list) => list.split(','));
  const site = new Site([...hosts, ...(server === undefined ? [] : [serverUrl(server).href])].map(rootOf));
  const seen = new Set<string>();
  for (const source of sources)
    await (/^https?:\/\//i.test(source) ? addUrl(site, source, seen, proxy) : addPath(site, source, seen));
  if (site.pageCount > 0) return site;
  // Otherwise `--check` would pass on a build that wrote nothing.
  showSkipped(site);
  throw new UserError(`No HTML, CSS or Markdown could be read in ${sources.join(', ')}.`);
}

export async function scan(sources: string[], options: ScanOptions): Promise<void> {
  const plan = planFreeze(sources, options);
  const settings = clientSettings();
  const secrets = settings.SIGNING_SECRET ?? [];
  const site = await readSite(sources, options, settings);
  const say = options.json ? tell : print;

  await withApi(options, async (api) => {
    const pictures = await statesOf(api, site, secrets.length > 0);
    // Before any purchase, since it may fail for want of the admin token.
    const unused = options.unused ? await unusedPictures(api, site, pictures) : undefined;
    if (!options.json) showSkipped(site);
    warn(hostWarnings(site));
    warn(ignoredWarnings(site));
    warn(shapeWarnings(pictures));
    const { signing, presetsOnly } = await api.call('listModels');
    if (presetsOnly) warn(await presetWarnings(api, pictures));
    const bought = options.buy && (await buy(api, pictures, secrets, options));
    if (signing) warn(await signatureWarnings(api, pictures, secrets));

    const unfinished = pictures.filter((picture) => !isReal(picture));
    if (options.json) showJson(site, pictures, unused);
    else {
      if (!unused || options.check) showPictures(options.check || options.buy || plan ? unfinished : pictures);
      if (unused) showUnused(unused);
    }
    if (unused && site.skipped.length + site.otherHosts.size > 0)
      warn(['what was skipped or left out may name some of the unused pictures.']);
    if (!options.json) print(summary(site, pictures));
    if (bought) say(bought);

    const problems = unfinished.length + site.skipped.filter(({ isFault }) => isFault).length;
    if (options.check && problems > 0) {
      process.exitCode = 1;
      tell(`The check failed, with ${count(problems, 'problem')}: every picture must be ready, and no placeholder.`);
    } else if (plan) say(await freezeSite(api, site, pictures, { ...options, plan }));
  });
}
