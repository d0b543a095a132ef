import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { AS_ADMIN, bytesOf, scratchFolder, startOnline } from '../app.ts';

// A store in format 1, spelt out with none of our own code. Every release must open it as it stands here.
const FOX = '60f3c2ddf3b4c423bf211b2e78f649cfd34f80e8b6e997706c6ac4e43f8c1a5e';
const OWL = '6027f98f049164a9f9f0d4bcb96ab771dc42c881b428ed5c23dee97f9ef16bcd';
const RED = 'b1ff9c8ea3a780bad09b346c423d2d0e46815926879b18e841d928376a946640';
const BLUE = 'fce481932ea5d07a91c7991c09fdadb4bf78f9b4cc8f927188384231f9d12679';
const red = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGP4z8AAAAMBAQDJ/pLvAAAAAElFTkSuQmCC',
  'base64',
);
const blue = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAIAAACQd1PeAAAADElEQVR4nGNgYPgPAAEDAQAIicLsAAAAAElFTkSuQmCC',
  'base64',
);
const createdAt = '2026-12-21T00:00:00.000Z';
const recipe = (prompt) => ({
  prompt,
  model: 'auto',
  seed: 0,
  ar: '1:1',
  quality: 'medium',
  res: '1k',
  transparent: false,
  ref: [],
});
const version = {
  digest: RED,
  format: 'png',
  bytes: red.length,
  width: 1,
  height: 1,
  transparent: false,
  thumbhash: '1fsDBwCId4h3',
  color: '#ff0000',
  model: 'flux-2-pro',
  seed: 0,
  costUsd: 0.03,
  createdAt,
  durationMs: 9000,
};
const fox = { key: FOX, recipe: recipe('a fox'), createdAt, current: RED, versions: [version] };
const owl = { key: OWL, recipe: recipe('an owl'), createdAt, current: null, versions: [] };
const fan = (hash) => `${hash.slice(0, 2)}/${hash}`;
const FILES = {
  'format.json': '{"format":1}\n',
  [`images/${fan(RED)}`]: red,
  [`uploads/${fan(BLUE)}`]: blue,
  [`uses/${fan(RED)}/${FOX}`]: '',
  [`records/${fan(FOX)}.json`]: JSON.stringify(fox),
  [`records/${fan(OWL)}.json`]: JSON.stringify(owl),
  [`recipes/${fan(FOX)}.json`]: JSON.stringify(fox.recipe),
  [`recipes/${fan(OWL)}.json`]: JSON.stringify(owl.recipe),
  [`index/82021/887/99999-${FOX}`]: '',
  [`index/82021/887/99999-${OWL}`]: '',
  'ledger/2026-12-21.jsonl':
    '{"type":"reserve","id":"a","model":"flux-2-pro","micros":45000,"limit":5000000}\n{"type":"settle","id":"a","model":"flux-2-pro","micros":30000,"pictures":1}\n',
};

test('a store in format 1 opens whole', async () => {
  const CACHE_DIR = scratchFolder();
  for (const [name, content] of Object.entries(FILES)) {
    mkdirSync(dirname(join(CACHE_DIR, name)), { recursive: true });
    writeFileSync(join(CACHE_DIR, name), content);
  }
  const { get, json, bfl } = await startOnline({ CACHE_DIR }, { now: () => Date.parse('2026-12-21T12:00Z') });
  const asAdmin = { headers: AS_ADMIN };
  expect(await bytesOf(get('/image?prompt=a+fox&format=original'))).toEqual(red);
  expect(await bytesOf(get(`/images/${RED}`))).toEqual(red);
  expect(await bytesOf(get(`/images/${BLUE}`, asAdmin))).toEqual(blue);
  expect((await get('/image?prompt=an+owl')).status).toBe(410);
  expect((await json('/admin/images', asAdmin)).images).toEqual(expect.arrayContaining([fox, owl]));
  expect((await json('/admin/usage', asAdmin)).today).toMatchObject({ spentUsd: 0.03, pictures: 1 });
  expect(bfl.requests).toEqual([]);
});
