import { expect, it, onTestFinished } from 'vitest';
import { startPlayground } from './playground.ts';

it('waits through a 504 for the retry of a failed picture, which has no record until it ends', async () => {
  const { page, bfl, get, json, open, button, see, signIn } = await startPlayground({ WAIT_SECONDS: '0.2' });
  const query = 'prompt=a+fox&model=flux';
  bfl.next('task-error');
  await (await get(`/image?${query}`)).text();
  await expect.poll(async () => (await json(`/info?${query}`)).state).toBe('refused');
  await open();
  await signIn();
  await open('demo#gallery/failures');
  await button('Retry…').click();

  const release = bfl.hold();
  onTestFinished(release);
  const absent = page.waitForResponse(
    (response) => /images\/\w{64}$/.test(response.url()) && response.status() === 404,
  );
  await button('Retry $0.03').click();
  await absent;
  release();
  await see('Drew 1 of 1');
  expect(bfl.books).toHaveLength(2);
});
