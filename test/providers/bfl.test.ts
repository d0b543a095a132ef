import { describe, expect, test } from 'vitest';
import { pollDelayMs } from '../../src/providers/flux/task.ts';
import { TIMING } from '../../src/providers/timing.ts';
import { startBfl } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, failureOf, generate, open, recipeOf } from './setup.ts';

const bytes = Buffer.from('a picture');
const order = { recipe: recipeOf(), seed: 0, references: [] };
const MB = 1024 * 1024;

async function start(timing = {}) {
  const bfl = closing(await startBfl());
  bfl.script(() => ({ bytes }));
  const catalogue = open(bfl.settings, timing);
  return { bfl, catalogue, model: catalogue.find('flux-2-pro') };
}

const polls = (bfl) => bfl.requests.filter((request) => request.method === 'GET');

test.each(
  [
    ['bad-key', 'rejected', /rejected the API key.*BFL_API_KEY/],
    ['malformed-key', 'rejected', /rejected the API key/],
    ['no-credit', 'rejected', /no credit/],
    ['unknown-model', 'rejected', /rejected the model flux-2-pro/],
    ['bad-field', 'rejected', /as invalid \(HTTP 422\)/],
    ['bad-request', 'rejected', /as invalid \(HTTP 400\)/],
    ['rate-limited', 'passing', /rate limit/],
    ['unavailable', 'passing', /outage/],
    ['server-error', 'lost', /outage.*billed/],
    ['garbage', 'lost', /without naming a task/],
    ['reset', 'lost', /dropped the connection/],
    ['task-not-found', 'lost', /no longer knows the task/, 30_000],
    ['task-error', 'ended', /ended the task/, 30_000],
    ['task-failed', 'ended', /ended the task/, 30_000],
    ['no-card', 'ended', /ended the task/, 30_000],
    ['moderated', 'moderated', /refused the prompt/, 30_000],
    ['content-moderated', 'moderated', /refused the picture/, 30_000],
  ].map(([fault, kind, message, costMicros]) => ({ fault, kind, message, costMicros })),
)('$fault is $kind, after one submit', async ({ fault, kind, message, costMicros }) => {
  const { bfl, catalogue } = await start();
  bfl.next({ fault, bytes });
  const failure = await failureOf(generate(catalogue));
  expect(failure).toMatchObject({ kind, costMicros, message: expect.stringMatching(message) });
  expect(bfl.submits()).toHaveLength(1);
  expect(bfl.books).toHaveLength(['passing', 'rejected'].includes(kind) ? 0 : 1);
});

test('a task that never ends is given up', async () => {
  const { bfl, catalogue } = await start({ taskMs: 20 });
  bfl.next({ fault: 'never-ready', bytes });
  expect(await failureOf(generate(catalogue))).toMatchObject({
    kind: 'lost',
    message: expect.stringMatching(/in time/),
  });
});

test('failed polls and downloads are tried again, and the submit never', async () => {
  const { bfl, catalogue } = await start({ graceMs: 20_000, downloadMs: 20_000 });
  const thinking = { status: 200, body: { status: 'Reasoning' } };
  bfl.next({
    bytes,
    polls: [404, 429, 500, thinking, 'reset', 'cut-short', { status: 200, body: 'null' }, 403],
    downloads: [404, 503, 'reset', 'cut-short', 429],
  });
  expect(await generate(catalogue)).toEqual({ bytes, costMicros: 30_000 });
  expect([bfl.submits().length, polls(bfl).length, bfl.storage.requests.length]).toEqual([1, 9, 6]);
  expect(bfl.storage.sawKey()).toBe(false);
});

test('a poll that hangs is sent again', async () => {
  const { bfl, catalogue } = await start({ requestMs: 100 });
  bfl.next({ bytes, polls: ['hang'] });
  expect((await generate(catalogue)).bytes).toEqual(bytes);
});

test.each([403, 503])('a download that keeps answering %i is given up, with its cost', async (status) => {
  const { bfl, catalogue } = await start({ graceMs: 0, downloadMs: 0 });
  bfl.next({ bytes, downloads: Array(10).fill(status) });
  expect(await failureOf(generate(catalogue))).toMatchObject({ kind: 'lost', costMicros: 30_000 });
  expect(bfl.storage.requests).toHaveLength(4);
});

test.each([
  ['announced', (response) => response.writeHead(200, { 'content-length': 50 * MB + 1 }).write('x')],
  ['not announced', (response) => response.write(Buffer.alloc(50 * MB + 1))],
])('a picture over 50 MB, %s, is refused before its end and not fetched again', async (_, send) => {
  const { bfl, catalogue } = await start();
  const storage = closing(await listen((_request, response) => send(response)));
  bfl.next({ bytes, sampleUrl: storage.url });
  expect((await failureOf(generate(catalogue))).message).toMatch(/over 50 MB/);
  expect(storage.seen).toHaveLength(1);
});

test.each([
  [{ costMicros: 70_000 }, 70_000],
  [{ costMicros: null }, undefined],
  [{ costMicros: 30_000, settledMicros: 45_000 }, 45_000],
])('the cost is the last that BFL named: %j', async (step, costMicros) => {
  const { bfl, catalogue } = await start();
  bfl.next({ bytes, ...step });
  expect((await generate(catalogue)).costMicros).toBe(costMicros);
});

describe('tickets', () => {
  test('one is reported before the first poll, and another process finishes it', async () => {
    const { bfl, catalogue, model } = await start();
    const release = bfl.hold();
    let first: Promise<unknown>;
    const [ticket, pollsBefore] = await new Promise((resolve) => {
      first = failureOf(model.generate(order, async (accepted) => resolve([accepted, polls(bfl).length])));
    });
    expect(pollsBefore).toBe(0);
    await catalogue.close();
    expect((await first).message).toMatch(/this server stopped/);

    release();
    const resumed = open(bfl.settings)
      .find('flux-2-pro')
      .resume(JSON.parse(JSON.stringify(ticket)));
    expect(await resumed).toEqual({ bytes, costMicros: 30_000 });
    expect(bfl.books).toHaveLength(1);
  });

  test('the picture is still fetched when its ticket cannot be stored', async () => {
    const { model } = await start();
    expect((await model.generate(order, () => Promise.reject(new Error('ENOSPC')))).bytes).toEqual(bytes);
  });
});

describe('the key goes only to the provider', () => {
  async function withBystander() {
    const other = closing(await listen((_request, response) => answer(response, { status: 200, body: bytes })));
    const redirect = (location = other.url) => ({ status: 307, headers: { location } });
    return { ...(await start()), other, redirect };
  }

  test('not to a foreign polling address, new or stored', async () => {
    const { bfl, catalogue, model, other } = await withBystander();
    bfl.next({ bytes, pollingUrl: other.url });
    expect(await failureOf(generate(catalogue))).toMatchObject({ kind: 'lost', costMicros: 30_000 });
    expect((await failureOf(model.resume({ pollingUrl: other.url }))).message).toMatch(/polling address/);
    expect(other.seen).toEqual([]);
  });

  test('not along a redirect of a submit or a poll', async () => {
    const { bfl, catalogue, other, redirect } = await withBystander();
    bfl.next({ reply: redirect() }, { bytes, polls: Array(50).fill(redirect()) });
    expect((await failureOf(generate(catalogue))).message).toMatch(/redirect.*BFL_BASE_URL/);
    expect((await failureOf(generate(catalogue))).kind).toBe('lost');
    expect(other.seen).toEqual([]);
  });

  test('a download follows a redirect without it, and only to an address that is allowed', async () => {
    const { bfl, catalogue, other, redirect } = await withBystander();
    const otherHost = other.url.replace('127.0.0.1', 'localhost');
    bfl.next({ bytes, sampleUrl: otherHost }, { bytes, downloads: [redirect(otherHost)] });
    expect((await failureOf(generate(catalogue))).message).toMatch(/neither https/);
    expect((await failureOf(generate(catalogue))).message).toMatch(/neither https/);
    expect(other.seen).toEqual([]);

    bfl.next({ bytes: Buffer.from('not this'), downloads: [redirect()] });
    expect((await generate(catalogue)).bytes).toEqual(bytes);
    expect(JSON.stringify(other.seen)).not.toContain(bfl.key);
  });
});

test('twenty tasks, paced by what is left of the limit, poll less than 1,200 times in a minute', () => {
  let left = 1200;
  for (let now = 0; now < 60_000; ) {
    left -= 20;
    now += pollDelayMs(TIMING, { 'x-ratelimit-limit': '1200', 'x-ratelimit-remaining': String(left) });
  }
  expect(left).toBeGreaterThanOrEqual(0);
  expect(pollDelayMs(TIMING, {})).toBe(300);
});

test('a check tells a good key, a bad key and an empty account apart, for free', async () => {
  const { bfl, model } = await start();
  const empty = closing(await startBfl({ credits: 0 }));
  const check = (settings) => open(settings).find('flux-dev').check();
  expect(await model.check()).toEqual({ ok: true, message: expect.stringContaining('$10.00') });
  expect(await check({ ...bfl.settings, BFL_API_KEY: 'no' })).toEqual({
    ok: false,
    message: expect.stringMatching(/API key/),
  });
  expect(await check(empty.settings)).toEqual({ ok: false, message: expect.stringMatching(/no credit/) });
  expect(bfl.submits()).toEqual([]);
});
