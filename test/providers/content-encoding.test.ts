import zlib from 'node:zlib';
import { describe, expect, test } from 'vitest';
import { createTransport } from '../../src/providers/transport.ts';
import { startBfl, startOpenai } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, failureOf, generate, open } from './setup.ts';

const bytes = Buffer.from('a picture');

describe.each(['gzip', 'deflate', 'br'])('%s', (encoding) => {
  test.each([
    ['BFL', startBfl],
    ['OpenAI', startOpenai],
    ['a server that answers with a url', () => startOpenai({ models: ['sdxl'] })],
  ])('replies, errors and downloads of %s are decoded', async (_, start) => {
    const fake = Object.assign(closing(await start()), { encoding });
    const catalogue = open(fake.settings);
    fake.next({ bytes }, { fault: 'moderated', bytes });
    expect((await generate(catalogue)).bytes).toEqual(bytes);
    expect((await failureOf(generate(catalogue))).kind).toBe('moderated');
  });
});

async function receive(encoding, body) {
  const reply = { status: 200, body, headers: { 'content-encoding': encoding } };
  const server = closing(await listen((_request, response) => answer(response, reply)));
  return closing(createTransport({})).send({ url: server.url, timeoutMs: 5000, maxBytes: 1000 });
}

const json = Buffer.from('{"data": []}');
test.each([
  ['X-GZIP', zlib.gzipSync(json)],
  ['deflate', zlib.deflateRawSync(json)],
  ['gzip, br', zlib.brotliCompressSync(zlib.gzipSync(json))],
  ['identity', json],
  ['utf-8', json],
  ['gzip', json],
])('a body that is labelled %s is read (%#)', async (encoding, body) => {
  expect((await receive(encoding, body)).body).toEqual(json);
});

test('zstd is decoded where Node has it, and otherwise named as undecodable', async () => {
  const frame = Buffer.concat([Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0x20, 12, 0x61, 0, 0]), json]);
  expect(await receive('zstd', frame)).toMatchObject(zlib.zstdDecompress ? { body: json } : { undecodable: true });
});

test.each([
  ['gzip', zlib.gzipSync],
  ['deflate', zlib.deflateSync],
  ['br', zlib.brotliCompressSync],
])('the size limit holds for what %s expands to', async (encoding, compress) => {
  expect((await receive(encoding, compress(Buffer.alloc(1000)))).body).toHaveLength(1000);
  expect((await receive(encoding, compress(Buffer.alloc(1001)))).fault).toBe('too_large');
});

const damaged = { status: 200, body: zlib.gzipSync(json).subarray(0, 15), headers: { 'content-encoding': 'gzip' } };

test('a damaged reply names its cause, and a damaged download is fetched again', async () => {
  const [openai, bfl] = [closing(await startOpenai()), closing(await startBfl())];
  openai.next({ reply: damaged });
  const failure = await failureOf(generate(open(openai.settings)));
  expect(failure).toMatchObject({ kind: 'lost', message: expect.stringContaining('Content-Encoding') });
  bfl.next({ bytes, downloads: [damaged] });
  expect((await generate(open(bfl.settings))).bytes).toEqual(bytes);
});
