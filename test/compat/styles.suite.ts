import { expect, inject, onTestFinished, test } from 'vitest';
import { ADMIN_TOKEN, scratchFolder, startApp, startProviders } from '../app.ts';
import { startServers } from '../cluster/servers.ts';
import { runMagicimg } from '../process.ts';
import { writeTheme } from '../theme/setup.ts';
import { drawTinyPictures } from './fill.ts';
import { rollBackWithStyles } from './rollback-with-styles.ts';

const checkout = inject('release');

test('a rollback damages no styled picture, task or refusal on a volume', () => {
  const CACHE_DIR = scratchFolder();
  return rollBackWithStyles(checkout, { settings: () => ({ CACHE_DIR }) });
});

// It needs Ceph and Redis, as `pnpm test:cluster` does.
test.runIf(process.env.CLUSTER)(
  'nor in a bucket, even if the release refills an emptied Redis',
  { timeout: 300_000 },
  async () => {
    const { settings, redis, stop } = await startServers();
    onTestFinished(stop);
    await rollBackWithStyles(checkout, {
      settings: () => ({ ...settings, CACHE_DIR: scratchFolder() }),
      // Refusals are kept in Redis alone, so only the state is lost here.
      whileDown: async () => redis.command('del', await redis.command('keys', '*:state')),
    });
  },
);

test('the released commands handle the rest of a server that has styled pictures, and name those', async () => {
  const providers = await startProviders();
  await drawTinyPictures(providers);
  const server = await startApp({ ...providers.settings, THEME_FILE: writeTheme('styles: {blog: {}}') });
  const keyAt = async (query) => (await server.get(`/image?${query}&w=8`)).headers.get('x-image-key');
  const [plain, styled] = [await keyAt('prompt=fox'), await keyAt('prompt=fox&style=blog')];
  const cli = (...args) =>
    runMagicimg([...args, '--json', '--server', server.url], { checkout, env: { ADMIN_TOKEN } }).exited;
  const [list, pull, verify, doctor] = await Promise.all([cli('list'), cli('pull'), cli('verify'), cli('doctor')]);
  expect([list.code, verify.code, doctor.code]).toEqual([0, 0, 0]);
  expect(JSON.parse(list.stdout)).toMatchObject([{ key: plain }]);
  // A backup that lacks a paid picture must say so.
  expect(JSON.parse(pull.stdout)).toMatchObject({ copied: [{ id: plain }], failed: [{ id: styled }] });
});
