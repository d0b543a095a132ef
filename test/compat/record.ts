// `pnpm record:compat` runs the released commit and rewrites recorded/. Only the release's own output belongs there.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { scratchFolder, startProviders } from '../app.ts';
import { runMagicimg, startProcess } from '../process.ts';
import { drawTinyPictures, fillStore, readAnswers, writeProject } from './fill.ts';
import { clientResults, keyResults, SIGNING_SECRET } from './results.ts';
import { commandFacts, packageFacts, routeFacts, settingFacts } from './surface.ts';

const checkout = inject('release');
const RECORDED = join(import.meta.dirname, 'recorded');
const save = (name, data) => writeFileSync(join(RECORDED, name), `${JSON.stringify(data, null, 1)}\n`);
const readJson = (name) => JSON.parse(readFileSync(join(checkout, name), 'utf8'));

async function run(args, options = {}) {
  const { code, stdout, stderr } = await runMagicimg(args, { checkout, ...options }).exited;
  expect(code, stderr).toBe(0);
  return stdout;
}

rmSync(RECORDED, { recursive: true, force: true });
mkdirSync(RECORDED);

test('the release writes a store and builds a project', async () => {
  const [CACHE_DIR, cwd, providers] = [scratchFolder(), scratchFolder(), await startProviders()];
  const env = { ...providers.settings, CACHE_DIR };
  await drawTinyPictures(providers);
  await writeProject(cwd);
  await run(['build', '--yes'], { env, cwd });
  const server = await startProcess(env, [], checkout);
  const answers = await readAnswers(server, await fillStore(server));
  server.child.kill('SIGTERM');
  await server.exited;
  save('answers.json', { at: new Date(), answers });
  cpSync(CACHE_DIR, join(RECORDED, 'store'), { recursive: true });
  cpSync(cwd, join(RECORDED, 'project'), { recursive: true });
});

test('the release describes itself', async () => {
  const server = await startProcess({ SIGNING_SECRET }, ['--offline'], checkout);
  const client = await import(join(checkout, 'dist/client.js'));
  const facts = {
    ...routeFacts(await server.json('/openapi.json')),
    settings: settingFacts(await import(join(checkout, 'dist/config/settings.js'))),
    ...(await commandFacts(run)),
    ...packageFacts(readJson('package.json'), client, readJson('manifest.schema.json')),
  };
  save('surface.json', Object.fromEntries(Object.entries(facts).map(([part, lines]) => [part, [...new Set(lines)]])));
  save('results.json', { keys: await keyResults(server), client: clientResults(client) });
});
