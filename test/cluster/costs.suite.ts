import { ListObjectsV2Command } from '@aws-sdk/client-s3';
import { expect, test } from 'vitest';
import { bytesOf, startApp, startOnline } from '../app.ts';
import { newDeployment } from './deployment.ts';
import { startRelay } from './relay.ts';
import { s3Client } from './s3-server.ts';

/** The heartbeat, the look for orphaned tasks and the look for changes, which go on whatever is asked. */
const UPKEEP = /HKEYS|or 0\)\r\n\$1\r\n1\r\n/;
const PICTURES = 10;

// docs/scaling.md reckons with these figures.
test('what a miss, a cold hit and a warm hit ask of S3 and Redis, and what a picture leaves there', async () => {
  const { redis, settings } = await newDeployment();
  const [s3Relay, redisRelay] = [await startRelay(settings.S3_ENDPOINT), await startRelay(settings.REDIS_URL)];
  let asked = {};
  let sent = { s3: 0, redis: 0 };
  const count = (what) => {
    asked[what] = (asked[what] ?? 0) + 1;
  };
  s3Relay.onRequest = (bytes) => {
    const [head, method, path] = /^(GET|PUT|DELETE|HEAD) (\S+) HTTP.*?\r\n\r\n/s.exec(bytes.toString('latin1')) ?? [];
    // A replica that has just started may still be looking for removals.
    if (path?.includes('prefix=removed')) return;
    if (head) count(path.includes('list-type') ? 'LIST' : method);
    sent.s3 += head?.length ?? 0;
  };
  redisRelay.onRequest = (bytes) => {
    for (const script of String(bytes).split('\r\neval\r\n').slice(1)) {
      if (UPKEEP.test(script)) continue;
      count('scripts');
      sent.redis += script.length;
    }
  };
  const raw = { ...settings, S3_ENDPOINT: s3Relay.url, REDIS_URL: redisRelay.url, MISSES_PER_MINUTE: '1000' };
  const buyer = await startOnline(raw);
  const bytesSent = {};
  async function cost(name, app, path) {
    [asked, sent] = [{}, { s3: 0, redis: 0 }];
    const response = await app.get(path);
    await bytesOf(response);
    expect(response.status).toBe(200);
    bytesSent[name] = { ...sent };
    return { ...asked };
  }
  const url = (n, size = 32) => `/image?prompt=${'a+fox+in+snow+'.repeat(7)}${n}&w=${size}`;

  await cost('the first miss of a day', buyer, url(0));
  expect(await cost('a miss', buyer, url(1))).toEqual({ GET: 9, PUT: 8, DELETE: 1, scripts: 17 });
  const other = await startApp(raw);
  expect(await cost('a cold hit', other, url(1))).toEqual({ GET: 2 });
  expect(await cost('a warm hit', other, url(1))).toEqual({});
  expect(await cost('another size', other, url(1, 48))).toEqual({});
  expect(await cost('by digest', other, `/images/${buyer.bfl.books[0].digest}`)).toEqual({ LIST: 1, GET: 2 });

  await Promise.all(Array.from({ length: PICTURES }, (_, n) => bytesOf(buyer.get(url(n)))));
  const client = s3Client(settings.S3_ENDPOINT);
  const { Contents } = await client.send(new ListObjectsV2Command({ Bucket: settings.S3_BUCKET }));
  client.destroy();
  const objects = Contents.filter(({ Key }) => Key.includes('/'));
  expect(objects).toHaveLength(7 * PICTURES);
  const besideOriginal = objects.reduce((sum, { Key, Size }) => sum + (Key.startsWith('images/') ? 0 : Size), 0);
  const [, scriptMicroseconds] = /cmdstat_eval:.*?usec_per_call=(\d+)/.exec(
    await redis.command('info', 'commandstats'),
  );
  console.log({ bytesSent, bytesBesideOriginal: besideOriginal / PICTURES, scriptMicroseconds });
});
