// From release 0.1, shipped by its own `pnpm ship`, to this checkout and back.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { digestOf, startGemini, startOpenai } from '../fakes/index.ts';
import { CHECKOUT, LAB, makeCheckout, writeDotenv } from './laptop.ts';
import { serving, shipAndSettle, startAfresh, TARGET } from './service.ts';
import { fromContainer, get, startVisitors } from './site.ts';

const RELEASED = join(LAB, 'released');
const ADMIN_TOKEN = 'the-admin-token-of-the-lab';
const [openai, gemini] = await Promise.all([startOpenai(), startGemini()]);
/** The digest of each picture by its query: those that both releases can name, and those that only this one can. */
const common = new Map<string, string>();
const newer = new Map<string, string>();
let settings: Record<string, string>;
let released: string;
let today: string;

async function fetchOriginal(query: string) {
  const { status, headers, bytes } = await get(`/image?${query}&format=original`);
  return { query, status, cache: headers['x-cache'], digest: digestOf(bytes) };
}

async function buy(pictures: Map<string, string>, ...queries: string[]) {
  for (const query of queries) {
    const picture = await fetchOriginal(query);
    expect(picture).toMatchObject({ status: 200, cache: 'MISS' });
    pictures.set(query, picture.digest);
  }
}

async function expectServed(pictures: Map<string, string>) {
  const paid = openai.books.length + gemini.books.length;
  for (const [query, digest] of pictures) {
    expect(await fetchOriginal(query)).toEqual({ query, status: 200, cache: 'HIT', digest });
    expect((await get(`/image?${query}&w=48&format=webp`)).headers['x-image-digest']).toBe(digest);
  }
  expect(openai.books.length + gemini.books.length).toBe(paid);
}

/** Ships while visitors ask for a stored picture and for new ones. None may fail, or be paid for twice. */
async function shipUnderLoad(name: string, args: string[] = []) {
  const stopHits = startVisitors(100, () => 'a fox');
  const stopMisses = startVisitors(5000, (visit) => `${name} ${visit}`);
  const { release, output } = await shipAndSettle(args);
  const [hits, misses] = await Promise.all([stopHits(), stopMisses()]);
  expect(hits.filter(({ status, digest }) => status !== 200 || digest !== common.get('prompt=a+fox'))).toEqual([]);
  for (const { prompt, status, digest } of misses) {
    const paid = openai.books.filter((call) => call.prompt === prompt).map((call) => call.digest);
    expect({ prompt, status, paid }).toEqual({ prompt, status: 200, paid: [digest] });
    common.set(`prompt=${encodeURIComponent(prompt)}`, digest);
  }
  console.log(`Across the ${name}: ${hits.length} hits and ${misses.length} generations, none lost or paid twice.`);
  expect(await serving()).toBe(release);
  return { release, output };
}

beforeAll(async () => {
  await Promise.all([startAfresh(), makeCheckout(RELEASED, '9ba86a9')]);
  settings = { ...TARGET, ...(await fromContainer(openai)), ADMIN_TOKEN, DAILY_BUDGET_USD: '500', WAIT_SECONDS: '240' };
});
afterAll(() => Promise.all([openai.close(), gemini.close()]));

test('release 0.1 ships itself, and buys pictures', async () => {
  writeDotenv(settings, RELEASED);
  released = (await shipAndSettle([], { cwd: RELEASED })).release;
  await buy(common, 'prompt=a+fox', 'prompt=a+fox&seed=7&ar=16:9', 'prompt=salt;+pepper&transparent=true');
  await buy(common, `prompt=the+same+at+night&ref=${common.get('prompt=a+fox')}`);
});

test('the update to this checkout loses nothing under load, and its new features buy', async () => {
  writeFileSync(join(CHECKOUT, 'magicimg.theme.yaml'), "styles: {blog: {prompt: '{prompt}, in ink'}}");
  writeDotenv({ ...settings, ...(await fromContainer(gemini)) });
  today = (await shipUnderLoad('update')).release;
  await expectServed(common);
  await buy(common, 'prompt=an+owl');
  const extended = `prompt=more+snow&ar=16:9&mask=outside&ref=${common.get('prompt=a+fox')}`;
  await buy(newer, 'prompt=a+fox&style=blog', extended);
  // A stored picture is served whatever its model, so the release can name this one too.
  await buy(common, 'prompt=a+lynx&model=gemini');
  const { key } = (await get('/info?prompt=an+owl')).json();
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}`, 'content-type': 'application/json' };
  const described = await get(`/admin/images/${key}`, headers, { method: 'PATCH', body: '{"alt": "An owl"}' });
  expect(described.status).toBe(200);
});

test('after a rollback under load, release 0.1 serves every picture that it can name, and buys more', async () => {
  expect((await shipUnderLoad('rollback', ['rollback'])).release).toBe(released);
  await expectServed(common);
  const paid = openai.books.length;
  for (const query of newer.keys()) expect((await fetchOriginal(query)).status).toBe(400);
  expect(openai.books).toHaveLength(paid);
  await buy(common, 'prompt=a+hare');
});

test("release 0.1's own ship can return to this checkout's release, which has lost nothing", async () => {
  await shipAndSettle(['rollback', today], { cwd: RELEASED });
  expect(await serving()).toBe(today);
  await expectServed(new Map([...common, ...newer]));
  expect((await get('/info?prompt=an+owl')).json().image.alt).toBe('An owl');
});
