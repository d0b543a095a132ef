import { inspect } from 'node:util';
import { describe, expect, inject, test } from 'vitest';
import { checkBucket } from '../../src/storage/s3/check.ts';
import { all, filesContract } from '../storage/files.contract.ts';
import { filesOf, newBucket, newDeployment, ownGateway } from './deployment.ts';
import { startRelay } from './relay.ts';
import { s3Server } from './servers.ts';

const ONE = Buffer.from('one');

describe('the contract', () =>
  filesContract(async () => {
    const bucket = await newBucket();
    return [filesOf(bucket), filesOf(bucket)];
  }));

test.each([
  ['a bucket that is gone', { S3_BUCKET: 'no-such-bucket' }, /NoSuchBucket.*S3_BUCKET/],
  ['a wrong secret', { S3_SECRET_ACCESS_KEY: 'hunter2' }, /SignatureDoesNotMatch.*S3_SECRET_ACCESS_KEY/],
  ['an unknown key', { S3_ACCESS_KEY_ID: 'hunter2' }, /InvalidAccessKeyId.*S3_ACCESS_KEY_ID/],
])('%s is never read as an absent file, and stops a start', async (_name, wrong, fault) => {
  const { settings, open } = await newDeployment();
  const files = filesOf({ ...settings, ...wrong });
  for (const call of [() => files.read('a'), () => files.has('a'), () => all(files.list('a')), files.checkRoom]) {
    const error = await call().catch((thrown) => thrown);
    expect(error).toMatchObject({ code: 'busy' });
    expect(inspect(error, { depth: 9 })).not.toContain('hunter2');
  }
  await expect(open(wrong)).rejects.toMatchObject({ faults: [expect.stringMatching(fault)] });
});

test("a conditional write that meets its own first try has won, and one that meets another's has lost", async () => {
  const bucket = await newBucket();
  const relay = await startRelay(bucket.S3_ENDPOINT);
  const files = filesOf({ ...bucket, S3_ENDPOINT: relay.url });
  for (const wins of [true, false]) {
    relay.loseAnswerTo(/^PUT/);
    expect(await files.create('record', ONE)).toBe(wins);
  }
  expect(relay.lost).toBe(2);
});

test('a server that ignores the condition is refused', async () => {
  const files = filesOf(await newBucket());
  await checkBucket(files, 'b');
  const careless = { ...files, create: (name, bytes) => files.write(name, bytes).then(() => true) };
  await expect(checkBucket(careless, 'b')).rejects.toThrow(/ignores conditional writes/);
  expect(await all(files.list(''))).toEqual([]);
});

test('a bucket over its quota is full, and a replica still starts on it', async () => {
  const { settings, open } = await newDeployment();
  await open();
  await s3Server.exhaustQuota(inject('s3'), settings.S3_BUCKET);
  const files = filesOf(settings);
  await expect.poll(() => files.write('a', ONE).catch(({ code }) => code)).toBe('store_full');
  await expect(files.checkRoom()).rejects.toMatchObject({ code: 'store_full' });
  await open();
});

test('once a server has hung, calls fail without waiting, until it answers again', async () => {
  const gateway = await ownGateway();
  const files = filesOf(await newBucket(gateway.endpoint));
  await files.write('a', ONE);
  gateway.freeze();
  await expect(files.read('a')).rejects.toMatchObject({ code: 'busy' });
  const sooner = Promise.race([files.read('a'), new Promise(setImmediate)]);
  await expect(sooner).rejects.toMatchObject({ code: 'busy' });
  gateway.thaw();
  await expect.poll(() => files.read('a')).toEqual(ONE);
});
