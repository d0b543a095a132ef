import { Webhook } from 'standardwebhooks';
import { expect, onTestFinished, test } from 'vitest';
import { logTo } from '../../src/core/log.ts';
import { createTransport } from '../../src/providers/transport.ts';
import { Sender } from '../../src/webhooks/sender.ts';
import { deferred, HOUR } from '../generation/setup.ts';
import { QUICK, startReceiver, WEBHOOK_SECRET } from './receiver.ts';

const NEXT_SECRET = 'ab'.repeat(32);

async function start(answer, limits = {}) {
  const receiver = await startReceiver(answer);
  const logs = [];
  const sender = new Sender({
    url: receiver.settings.WEBHOOK_URL,
    secrets: [NEXT_SECRET, WEBHOOK_SECRET],
    transport: createTransport({}),
    log: logTo({ write: (line) => void logs.push(JSON.parse(line)) }, 'warn'),
    limits: { ...QUICK, ...limits },
  });
  onTestFinished(() => sender.close());
  const send = (key, type = 'picture.changed') => sender.send({ type, timestamp: '', data: { key } });
  const tries = (key) => receiver.events.filter(({ data }) => data.key === key);
  const lost = () => logs.filter(({ msg }) => /not delivered/.test(msg)).map(({ key, reason }) => `${key}: ${reason}`);
  return { ...receiver, sender, send, tries, lost, logs };
}

test('it retries under one id until a 2xx, a 410 or the last try, follows no redirect, and signs with every secret', async () => {
  const statuses = { flaky: [500, 307, 200], gone: [410], down: [503, 503, 503] };
  const { sender, send, tries, events, lost, logs } = await start(({ data }) => statuses[data.key].shift());
  for (const key of Object.keys(statuses)) send(key);
  await expect.poll(() => sender.size).toBe(0);
  expect(Object.keys(statuses).map((key) => tries(key).length)).toEqual([3, 1, 3]);
  expect(new Set(events.map(({ id, request }) => id + request.url + request.body)).size).toBe(3);
  expect(lost().sort()).toEqual(['down: HTTP 503', 'gone: HTTP 410']);
  expect(JSON.stringify(logs)).not.toMatch(/hidden|whsec/);
  const { body, headers } = events[0].request;
  expect(new Webhook(NEXT_SECRET).verify(body, headers)).toMatchObject({ type: 'picture.changed' });
});

test('closing cuts a long wait short, and gives each event two more tries', async () => {
  const statuses = { back: [500, 500, 200], down: [500, 500, 500, 200] };
  const limits = { retriesMs: [HOUR, HOUR, HOUR, HOUR] };
  const { sender, send, logs, lost } = await start(({ data }) => statuses[data.key].shift(), limits);
  for (const key of Object.keys(statuses)) send(key);
  await expect.poll(() => logs).toHaveLength(2);
  await sender.close();
  expect([lost(), statuses]).toEqual([['down: HTTP 500'], { back: [], down: [200] }]);
});

test('a receiver that hangs fills only the queue, where new pictures leave room for purges, and cannot hold up a stop', async () => {
  const { sender, send, events, lost } = await start(() => deferred().promise, {
    maxEvents: 10,
    closeMs: 1,
    timeoutMs: HOUR,
  });
  for (let nth = 0; nth < 10; nth++) send(`new ${nth}`, 'picture.created');
  for (const key of ['purge', 'one more']) send(key);
  expect(lost()).toEqual(['new 9: too many events are waiting', 'one more: too many events are waiting']);
  await expect.poll(() => events).toHaveLength(8);
  await sender.close();
  expect([sender.size, sender.undelivered, events.length]).toEqual([0, 12, 8]);
});
