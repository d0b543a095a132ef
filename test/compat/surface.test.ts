import { expect, test } from 'vitest';
import manifestSchema from '../../manifest.schema.json' with { type: 'json' };
import packageJson from '../../package.json' with { type: 'json' };
import * as client from '../../src/client.ts';
import { parseSettings, SETTING_NAMES } from '../../src/config/settings.ts';
import { startApp } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import results from './recorded/results.json' with { type: 'json' };
import surface from './recorded/surface.json' with { type: 'json' };
import { clientResults, keyResults, SIGNING_SECRET } from './results.ts';
import { commandFacts, packageFacts, routeFacts, settingFacts } from './surface.ts';

// A failure here means that an upgrade would break somebody. Mend the code: recorded/ holds what was released.

test('every released route, setting, command, flag, export and manifest field is still offered', async () => {
  const { json } = await startApp();
  const commands = Object.keys(surface).flatMap((part) => /^magicimg (.+)/.exec(part)?.[1] ?? []);
  const today = {
    ...routeFacts(await json('/openapi.json')),
    settings: settingFacts({ SETTING_NAMES, parseSettings }),
    ...(await commandFacts(async (args) => (await magicimg(args)).stdout, commands)),
    ...packageFacts(packageJson, client, manifestSchema),
  };
  const gone = Object.entries(surface).flatMap(([part, facts]) =>
    facts.filter((fact) => !today[part]?.includes(fact)).map((fact) => `${part}: ${fact}`),
  );
  expect(gone).toEqual([]);
});

test('URLs keep their released keys and signatures', async () => {
  expect(await keyResults(await startApp({ SIGNING_SECRET }))).toEqual(results.keys);
});

test('the client gives its released results', () => {
  expect(clientResults(client)).toEqual(results.client);
});
