import { expect, test, vi } from 'vitest';
import { inspectSettings } from '../../src/config/load.ts';
import { withoutShellMistral } from '../../src/config/text-settings.ts';
import { textKeyOf } from '../../src/records/text.ts';
import { scratchFolder } from '../app.ts';
import { chatFake, writer } from './setup.ts';

test.each([
  ['openai', {}, 'gpt-6-luna'],
  ['mistral', {}, 'mistral-small-latest'],
  ['compatible', { TEXT_MODEL: 'llama3', TEXT_PRICES: 'Llama3 = $0/0' }, 'llama3'],
])('%s writes a text, which is settled at its usage and within its quote', async (dialect, raw, model) => {
  const chat = await chatFake(dialect);
  const app = await writer(chat, raw);
  chat.next({ finishReason: 'length' });
  await app.write('狐狐', { maxTokens: 50 });
  const { estimateUsd } = await (await app.admin('GET', 'text-price?promptBytes=6&maxTokens=50')).json();
  expect(chat.spentMicros()).toBeLessThanOrEqual(estimateUsd * 1e6);
  expect(await app.write('a post')).toMatchObject({ status: 200, text: 'Answer number 2.', model });
  expect(chat.books[1].costMicros).toBeLessThan(100);
  expect(await app.spentMicros()).toBe(chat.spentMicros());
});

test('two servers on one store buy a text once, and a repeated regenerate once more', async () => {
  const chat = await chatFake();
  const one = await writer(chat);
  const two = await writer(chat, { CACHE_DIR: one.folder });
  const ask = async (more) =>
    (await Promise.all([one, two, one].map((app) => app.write('a', more)))).map(({ text }) => text);
  expect(await ask()).toEqual(Array(3).fill('Answer number 1.'));
  expect(await ask({ regenerateAfter: 1 })).toEqual(Array(3).fill('Answer number 2.'));
  expect(chat.books).toHaveLength(2);
});

test('an answer that was paid for and cannot be used is not bought again unasked', async () => {
  const chat = await chatFake('openai');
  const app = await writer(chat);
  for (const [step, status, message] of [
    [{ finishReason: 'length' }, 502, /cut off, with max_tokens at 4096/],
    [{ content: ' \n' }, 502, /was empty/],
    [{ refusal: 'No.' }, 422, /content policy/],
    [{ reply: 'reset' }, 502, /may have been billed/],
  ]) {
    const before = chat.books.length;
    chat.next(step);
    for (const _ of [1, 2])
      expect(await app.write(`${message}`)).toMatchObject({ status, message: expect.stringMatching(message) });
    expect(chat.books).toHaveLength(before + 1);
  }
  expect(await app.spentMicros()).toBeGreaterThan(chat.spentMicros());
  expect((await app.write('/was empty/', { regenerateAfter: 1 })).text).toBe('Answer number 5.');

  chat.next({ finishReason: 'length' });
  expect((await app.write('/was empty/', { regenerateAfter: 2 })).status).toBe(502);
  expect((await app.write('/was empty/')).text).toBe('Answer number 5.');
});

test('nothing is spent without the token, over a limit, or on a call that is refused', async () => {
  const chat = await chatFake();
  const app = await writer(chat, { DAILY_BUDGET_USD: '0.003' });
  expect((await app.write('a', { headers: { authorization: '' } })).status).toBe(401);
  expect((await app.write('a', { headers: { 'x-max-cost-usd': '0.002' } })).message).toMatch(
    /over this request's limit/,
  );
  expect((await app.write('a', { maxTokens: 9000 })).message).toMatch(/budget has no room for this text/);
  expect((await app.write('a', { model: 'gpt-6-luna' })).message).toMatch(/needs OPENAI_API_KEY/);
  expect(chat.requests).toEqual([]);
  expect((await app.write('a', { model: 'mistral-none', maxTokens: 1 })).message).toMatch(/rejected the model/);
  expect(await app.spentMicros()).toBe(0);
  chat.next({
    content: [
      { type: 'thinking', text: 'Hm.' },
      { type: 'text', text: '```md\r\n# A\u001b[2J\r\n```' },
    ],
  });
  expect((await app.write('a')).text).toBe('# A[2J');
});

test('a slow text goes on after a 504, and one that the store refuses is held', async () => {
  const chat = await chatFake();
  let isFull = true;
  const wrap = ({ files, coordinator }) => {
    const write = (name, bytes) =>
      isFull && name.startsWith('texts/') ? Promise.reject(new Error('full')) : files.write(name, bytes);
    return { coordinator, files: { ...files, write } };
  };
  const app = await writer(chat, { WAIT_SECONDS: '0.05' }, { wrap });
  const release = chat.hold();
  expect((await app.write('a')).status).toBe(504);
  release();
  await vi.waitFor(async () => expect((await app.write('a')).text).toBe('Answer number 1.'), 10_000);
  isFull = false;
  expect(await app.stop()).toBe(true);
  const key = textKeyOf({ prompt: 'a', format: 'plain', images: [] });
  expect((await app.service.writing.list(9)).texts).toEqual([{ key, title: 'a' }]);
  expect(chat.books).toHaveLength(1);
});

test("another program's Mistral settings are not shipped, and stop no start", () => {
  const folder = scratchFolder();
  const shell = { SECRETS_DIR: folder, MISTRAL_API_KEY: 'key' };
  expect(withoutShellMistral(shell, folder)).toEqual({
    env: { SECRETS_DIR: folder },
    notices: [expect.stringMatching(/only in this shell/)],
  });
  expect(withoutShellMistral({ ...shell, TEXT_MODEL: 'ministral-3b-latest' }, folder).env.MISTRAL_API_KEY).toBe('key');
  const env = { ...shell, MISTRAL_BASE_URL: 'nowhere', TEXT_MODEL: 'a b' };
  const { faults, doubts, settings } = inspectSettings({ offline: true, env, folder });
  expect([faults, doubts.length, settings.MISTRAL_API_KEY]).toEqual([[], 2, undefined]);
});
