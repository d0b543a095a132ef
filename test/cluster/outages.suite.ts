import { expect, test } from 'vitest';
import { ownGateway } from './deployment.ts';
import { startReplicas, thrice } from './fleet.ts';

const OPENAI = 'w=32&model=openai';
const statuses = (answers) => answers.map(({ status }) => status);

function expectNoSecrets(replicas) {
  for (const { output } of replicas) {
    expect(output.stdout).not.toMatch(/for-?tests|unhandled/i);
    expect(output.stderr).toBe('');
  }
}

test('Redis hangs, dies and comes back empty, with calls in flight', async () => {
  const { bfl, openai, redis, replicas, start, each, allAre } = await startReplicas();
  const [first, second, third] = replicas;
  const fox = await first.ask('fox');
  const [releaseBfl, releaseOpenai] = [bfl.hold(), openai.hold()];
  const arriving = first.ask('owl');
  await bfl.billed(2);
  const regenerating = second.admin('POST', `images/${fox.key}/regenerate`);
  await bfl.billed(3);
  const outlasting = second.ask('elk', OPENAI);
  await openai.billed(1);

  for (const [size, fail] of [redis.freeze, redis.kill].entries()) {
    await fail();
    expect(statuses(await each(({ ask }) => ask('new')))).toEqual(thrice(503));
    await allAre('degraded');
    expect(await each(({ ask }) => ask('fox', `w=${40 + size}`))).toEqual(thrice(fox));
  }
  await third.kill();
  replicas[2] = await start();
  expect([await replicas[2].ask('fox'), await replicas[2].health()]).toEqual([fox, 'degraded']);

  releaseBfl();
  expect([(await arriving).digest, (await replicas[2].ask('owl')).digest]).toEqual(Array(2).fill(bfl.books[1].digest));
  expect((await regenerating).status).toBe(200);

  await redis.start();
  await allAre('ok');
  const joining = Promise.all([first.ask('elk', OPENAI), replicas[2].ask('elk', OPENAI)]);
  expect((await first.ask('new')).status).toBe(200);
  releaseOpenai();
  const elks = [await outlasting, ...(await joining)];
  expect(elks.map(({ digest }) => digest)).toEqual(thrice(openai.books[0].digest));
  await expect.poll(() => each(async ({ ask }) => (await ask('fox')).digest)).toEqual(thrice(bfl.books[2].digest));
  expect([bfl.submits().length, openai.submits().length]).toEqual([4, 1]);
  expect(await each(({ spentMicros }) => spentMicros())).toEqual(thrice(bfl.spentMicros() + openai.spentMicros()));
  expectNoSecrets([...replicas, third]);
});

test('S3 hangs, dies and comes back, with a call in flight', async () => {
  const gateway = await ownGateway();
  const { bfl, openai, redis, replicas, each, allAre } = await startReplicas({}, gateway.endpoint);
  const [first, second] = replicas;
  const cold = await first.ask('owl');
  const fox = await first.ask('fox');
  await each(({ ask }) => ask('fox'));
  const release = openai.hold();
  const arriving = first.ask('elk', OPENAI);
  await openai.billed(1);

  for (const fail of [gateway.freeze, gateway.kill]) {
    await fail();
    expect(statuses(await Promise.all([second.ask('owl'), first.ask('new')]))).toEqual([503, 503]);
    release();
    expect((await arriving).digest).toBe(openai.books[0].digest);
    await allAre('degraded');
    expect(await each(({ ask }) => ask('fox'))).toEqual(thrice(fox));
  }
  // With both gone, a warm hit plainly needs neither.
  redis.freeze();
  expect(await each(({ ask }) => ask('fox'))).toEqual(thrice(fox));
  redis.thaw();

  await gateway.start();
  await allAre('ok');
  expect([await second.ask('owl'), await second.ask('elk', OPENAI)]).toEqual([cold, await arriving]);
  expect((await first.ask('new')).status).toBe(200);
  expect([bfl.submits().length, openai.submits().length]).toEqual([3, 1]);
  await expect.poll(second.spentMicros).toBe(bfl.spentMicros() + openai.spentMicros());
  expectNoSecrets(replicas);
});
