import { expect, inject, test } from 'vitest';
import { ADMIN_TOKEN, AS_ADMIN } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { tinyPicture } from '../cli/stores.ts';
import { digestShown, outcome } from '../generation/setup.ts';
import { runMagicimg, startProcess } from '../process.ts';
import { startReviewing } from '../review/setup.ts';

const checkout = inject('release');

test('the release serves an own file, and no copy to or by it approves a picture', async () => {
  const app = await startReviewing();
  const [own, waiting] = [await app.buy('own', { headers: AS_ADMIN }), await app.buy('waiting')];
  const { current } = await (await app.admin('POST', `images/${own.key}/versions`, await tinyPicture())).json();
  const [pull, rolledBack, empty] = await Promise.all([
    runMagicimg(['pull', '--json', '--server', app.url], { checkout, env: { ADMIN_TOKEN } }).exited,
    startProcess({ ...app.settings, CACHE_DIR: app.folder }, [], checkout),
    startProcess(app.settings, [], checkout),
  ]);
  const onlyOwn = { copied: [{ id: own.key }], failed: [{ id: waiting.key }] };
  expect(JSON.parse(pull.stdout)).toMatchObject(onlyOwn);
  const push = await magicimg(['push', '--json', '--server', empty.url], {
    env: { ADMIN_TOKEN, CACHE_DIR: app.folder },
  });
  expect(push.json()).toMatchObject(onlyOwn);

  for (const release of [rolledBack, empty]) expect(await digestShown(release.get(own.url))).toBe(current);
  // As the manual warns.
  expect(await outcome(rolledBack.get(waiting.url))).toBe('200 HIT');
  expect(app.bfl.books).toHaveLength(2);
});
