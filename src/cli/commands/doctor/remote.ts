import type { Api } from '../../../api/client/api.ts';
import type { Models } from '../../../api/schemas.ts';
import { clientSettings } from '../../../config/client-settings.ts';
import { MAX_PROMPT_LENGTH } from '../../../url/parameters.ts';
import { sign } from '../../../url/sign.ts';
import { type ConnectOptions, withApi } from '../../connect.ts';
import { spentToday } from '../store/usage.ts';
import { attempt, type Check } from './check.ts';
import { themeChecks } from './theme.ts';

type Outcome = Omit<Check, 'name'>;

const ok = (message: string): Outcome => ({ status: 'ok', message });
const warn = (message: string): Outcome => ({ status: 'warn', message });
const fail = (message: string): Outcome => ({ status: 'fail', message });

async function checkHealth(api: Api): Promise<Outcome> {
  const { status, release } = await api.call('getHealth');
  if (status === 'ok') return ok(`${api.name} is well, at release ${release}.`);
  return fail('It serves stored pictures only: its store is full or out of reach, or Redis is. Its log has the cause.');
}

function checkModels({ offline, models }: Models): Outcome {
  if (offline) return warn('It runs offline, so new pictures are placeholders. Give it a provider key.');
  const auto = models.find(({ id }) => id === 'auto');
  if (!auto?.usable) return fail(auto?.reason ?? 'No model is usable.');
  return ok(`auto means ${auto.resolvesTo}. To try its keys, run doctor where the server runs.`);
}

async function checkAdmin(api: Api, { admin }: Models): Promise<Outcome> {
  if (!admin)
    return warn('The server has no ADMIN_TOKEN, so push, list and regenerate cannot reach it. Set one there.');
  if (!clientSettings().ADMIN_TOKEN) return warn('ADMIN_TOKEN is not set here. Set it to check the budget too.');
  const { today } = await api.call('getUsage', { query: { days: 1 } });
  if (today.remainingUsd === 0) return warn(`${spentToday(today)} Raise DAILY_BUDGET_USD, or wait for midnight UTC.`);
  return ok(`The token is accepted. ${spentToday(today)}`);
}

async function checkSigning(api: Api, { signing }: Models): Promise<Outcome> {
  const secrets = clientSettings().SIGNING_SECRET;
  if (!signing) {
    if (secrets) return warn('SIGNING_SECRET is set here and not on the server, so unsigned URLs spend. Set it there.');
    return ok('It is off: unsigned URLs may spend, within the budget.');
  }
  if (!secrets)
    return warn('The server wants signatures, and `magicimg url` has none to give. Set SIGNING_SECRET here.');
  const { key, sig } = await api.call('getInfo', { query: 'prompt=doctor' });
  if (!sig) return warn("Without the admin token, this SIGNING_SECRET cannot be compared with the server's.");
  if (secrets.some((secret) => sign(secret, key) === sig)) return ok("SIGNING_SECRET is the server's.");
  return fail('SIGNING_SECRET is not the one that the server signs with. Use the first of its list.');
}

async function checkLongUrls(api: Api): Promise<Outcome> {
  return api.call('getInfo', { query: `prompt=${encodeURIComponent('狐'.repeat(MAX_PROMPT_LENGTH))}` }).then(
    () => ok('The longest prompt gets through.'),
    () =>
      warn('A URL of 36 KB does not get through, so the longest prompts fail. Raise the limit of the proxy in front.'),
  );
}

/** Checks a deployment through its API, without spending. */
export function checkServer(options: ConnectOptions): Promise<Check[]> {
  return withApi(options, async (api) => {
    const health = await attempt('server', () => checkHealth(api));
    const models = await api.call('listModels').catch(() => undefined);
    if (!models && health.status === 'fail') return [health];
    if (!models)
      return [health, { name: 'models', ...fail('/models does not answer. The proxy must pass every path.') }];
    return [
      health,
      { name: 'models', ...checkModels(models) },
      await attempt('admin', () => checkAdmin(api, models)),
      await attempt('signing', () => checkSigning(api, models)),
      await attempt('proxy', () => checkLongUrls(api)),
      // A server from before themes has no such route.
      ...(await api.call('getTheme').then(themeChecks, () => [])),
    ];
  });
}
