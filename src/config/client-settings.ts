import { StartupError } from '../core/errors.ts';
import { doubtsAbout, printWarning } from './doubts.ts';
import { checkSettings, type Settings } from './settings.ts';
import { readSources } from './sources.ts';

/** The settings that an API client needs. An invalid setting that only the server reads does not stop it. */
export function clientSettings(): Settings {
  const { raw, faults, given } = readSources(process.env, process.cwd());
  const { ADMIN_TOKEN, SIGNING_SECRET, HTTPS_PROXY, HTTP_PROXY, NO_PROXY } = raw;
  const checked = checkSettings({ ADMIN_TOKEN, SIGNING_SECRET, HTTPS_PROXY, HTTP_PROXY, NO_PROXY });
  for (const doubt of doubtsAbout(['ADMIN_TOKEN', 'SIGNING_SECRET'], raw, given)) printWarning(doubt);
  faults.push(...checked.faults);
  if (faults.length > 0) throw new StartupError(faults);
  return checked.settings;
}
