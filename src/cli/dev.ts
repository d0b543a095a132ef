import { printWarning } from '../config/doubts.ts';
import { loadSettings } from '../config/load.ts';
import { FIRST_KEYS, hasProvider } from '../config/settings.ts';
import { withoutShellMistral } from '../config/text-settings.ts';
import { hangUpWithParent, outliveTerminal } from '../node/signals.ts';
import { runServer } from './commands/serve.ts';
import { followTheme } from './dev-theme.ts';
import { reportFailure } from './failure.ts';

// `pnpm dev`: the same server, which needs no API key, follows edits of the theme, and lets no browser keep a picture.
try {
  outliveTerminal();
  hangUpWithParent();
  const { env, notices } = withoutShellMistral(process.env, process.cwd());
  for (const notice of notices) printWarning(notice);
  const { settings, raw } = loadSettings({ offline: true, env });
  const offline = !hasProvider(settings) || process.argv.includes('--offline');
  const { url, service } = await runServer(
    { ...settings, CACHE_SECONDS: raw.CACHE_SECONDS ? settings.CACHE_SECONDS : 0 },
    offline,
  );
  followTheme(service, Boolean(raw.THEME_FILE));
  const budget = Number.isFinite(settings.DAILY_BUDGET_USD)
    ? `up to $${settings.DAILY_BUDGET_USD} a day`
    : 'with no daily limit';
  const offlineBecause = hasProvider(settings)
    ? 'Running offline, as asked: pictures are free placeholders.'
    : `No provider key, so it runs offline: pictures are free placeholders.\n  For real ones, put ${FIRST_KEYS} in .env and start again.`;
  console.log(`
  A picture    ${url}/image?prompt=a+fox+in+snow&w=800
  Playground   ${url}/demo

  ${offline ? offlineBecause : `New pictures cost money, ${budget} (DAILY_BUDGET_USD).`}
`);
} catch (error) {
  reportFailure(error);
}
