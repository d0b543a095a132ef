import { describe, expect, test } from 'vitest';
import { parseImageQuery } from '../../src/url/parse.ts';
import { bytesOf, startApp } from '../app.ts';
import { makePicture, startFal, startGemini, startReplicate } from '../fakes/index.ts';
import { closing, open, recipeOf } from './setup.ts';

const LOCAL = { OPENAI_BASE_URL: 'http://litellm.example/v1' };
const chosen = (raw, model) =>
  open(raw)
    .choose(recipeOf({ model }))
    .map(({ family, id }) => `${family} ${id}`);

describe('an upgrade', () => {
  test('folds no name, so no key changes', () => {
    const names = ['gemini', 'google', 'fal', 'fal-ai', 'replicate', 'openrouter', 'fal:fal-ai/flux/schnell'];
    expect(names.map((name) => parseImageQuery(`prompt=a&model=${name}`).recipe.model)).toEqual(names);
  });

  test('asks the earlier providers first', () => {
    const raw = { FAL_KEY: 'k', GEMINI_API_KEY: 'k', OPENAI_API_KEY: 'k' };
    expect(chosen(raw, 'auto').map((each) => each.split(' ')[0])).toEqual(['openai', 'gemini', 'fal']);
  });

  test.each(['gemini', 'gemini-nano-banana-2.1'])("leaves the name %s with a compatible server's model", (id) => {
    const bySetting = { ...LOCAL, OPENAI_MODEL: id };
    const byFile = { ...LOCAL, MODELS_FILE: JSON.stringify({ id, kind: 'compatible' }) };
    for (const raw of [bySetting, byFile]) {
      expect(chosen(raw, id)).toEqual([`openai ${id}`]);
      expect(chosen({ ...raw, GEMINI_API_KEY: 'k' }, id)).toEqual([`openai ${id}`]);
      expect(chosen({ ...raw, GEMINI_API_KEY: 'k' }, 'auto').at(-1)).toBe('gemini gemini-nano-banana-2.1');
    }
  });

  test('adds no unconfigured family to a message', () => {
    expect(() => open({ BFL_API_KEY: 'k' }).choose(recipeOf({ transparent: true }))).toThrow(
      /OPENAI_API_KEY, which is not set\.$/,
    );
  });
});

test('/models lists a later family where it is configured, or with all=true', async () => {
  const app = await startApp({ FAL_KEY: 'k' });
  const families = async (query) => [
    ...new Set((await app.json(`/models${query}`)).models.map(({ family }) => family)),
  ];
  for (const query of ['', '?all=false', '?all=perhaps'])
    expect(await families(query)).toEqual([null, 'flux', 'openai', 'fal', 'placeholder']);
  expect(await families('?all=true')).toEqual(expect.arrayContaining(['gemini', 'openrouter', 'replicate']));
});

test('through the server, a blacked-out picture is a 422, a failed task fails over, and costs are as reported', async () => {
  const [fal, replicate, gemini] = (await Promise.all([startFal(), startReplicate(), startGemini()])).map(closing);
  const settings = {
    ...fal.settings,
    ...replicate.settings,
    ...gemini.settings,
    PROVIDER_ORDER: 'fal,replicate,gemini',
  };
  const app = await startApp(settings, { offline: false });
  const bytes = await makePicture(16, 16);

  fal.next({ fault: 'blacked-out', bytes }, { fault: 'task-error', bytes });
  for (const _ of ['first', 'remembered']) expect((await app.get('/image?prompt=refused')).status).toBe(422);
  expect([fal.submits().length, fal.storage.requests, replicate.requests]).toEqual([1, [], []]);

  replicate.next({ fault: 'aborted', bytes });
  gemini.next({ bytes });
  expect(await bytesOf(app.get('/image?prompt=a+fox&format=original'))).toEqual(bytes);
  const { days } = await (await app.admin('GET', 'usage?days=1')).json();
  expect(Math.round(days[0].spentUsd * 1e6)).toBe(3000 + gemini.spentMicros());
  expect((await (await app.admin('GET', 'images')).json()).images).toHaveLength(1);
});
