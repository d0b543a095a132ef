import { expect, it } from 'vitest';
import { formOf, splitLink } from '../../public/form/link-parts.js';
import { pageQuery, readForm, withChange } from '../../public/form.js';
import { snippetsFor } from '../../public/snippets.js';
import { readLink } from '../../src/url/link.ts';
import { PARAMETERS } from '../../src/url/parameters.ts';
import { parseFallback, parseImageQuery } from '../../src/url/parse.ts';
import { splitQuery } from '../../src/url/query.ts';
import { RECIPE_NAMES } from '../../src/url/recipe.ts';
import { startApp } from '../app.ts';

const ROOT = 'https://example.com/image/';
const image = { width: 2048, height: 2048, format: 'png', color: '#102030', transparent: false };
const paste = (query, extension = '') => formOf(readLink(splitQuery(query)), extension);
const snippetsOf = (query, form = paste(query), info = {}) =>
  snippetsFor(ROOT, { info: { recipe: parseImageQuery(query).recipe, ...info }, image }, form);

it('has a field of the form for every recipe parameter, since an extra is never priced or bought', () => {
  expect(Object.keys(readForm(''))).toEqual(expect.arrayContaining(RECIPE_NAMES));
});

it("keeps every parameter of the table, in each of its spellings, in every snippet and in the page's address", () => {
  const sizes = ['w=300&h=500', 'h=300', 'ar=1.91&w=800', 'w=8', 'preset=og&w=800&format=auto', 'w=400&quality=70'];
  const queries = Object.entries(PARAMETERS).flatMap(([name, { example, aliases = [] }]) =>
    [name, ...aliases].map((spelling) => {
      const width = ['w', 'size'].includes(name) ? '' : '&w=640';
      return `${spelling}=${example}${name === 'mask' ? `&ref=${PARAMETERS.ref.example}` : ''}${width}`;
    }),
  );
  for (const query of [...queries, ...sizes].map((rest) => `prompt=a+fox+in+snow&${rest}`)) {
    const { url, code } = snippetsOf(query);
    const written = new URL(url).search.slice(1);
    const [got, wanted] = [written, query].map((each) => [parseImageQuery(each), parseFallback(splitQuery(each))]);
    // With both sides given, the typed ratio has no effect.
    for (const [{ rendition }] of [got, wanted]) if (rendition.own?.h) rendition.own.ar = 0;
    expect(got, query).toEqual(wanted);
    for (const name of ['HTML', 'React', 'Markdown', 'CSS', 'curl'])
      expect(code[name].replaceAll('&amp;', '&'), `${name} of ${query}`).toContain(url);
    expect(snippetsOf(query, paste(pageQuery(paste(query)).slice(1))).url).toBe(url);
  }
});

it('drops a signature, a size or an extension with the change that outdates it, and not before', () => {
  const form = paste(`prompt=a&ar=1.91&h=9&preset=og&text=b&sig=1&exp=2&tsig=${'3'.repeat(32)}&format=png`, 'png');
  const lost = (change) => Object.keys(form.extras).filter((name) => !(name in withChange(form, change).extras));
  expect(lost({ w: 320 })).toEqual([]);
  expect(lost({ seed: 1 })).toEqual(['sig', 'exp', 'tsig']);
  expect(lost({ ar: '1:1' })).toEqual(['ar', 'sig', 'exp', 'tsig']);
  expect(lost({ preset: 'thumb' })).toEqual(['h', 'tsig']);
  expect(lost({ extras: { ...form.extras, text: 'c' } })).toEqual(['tsig']);
  expect([{ seed: 1 }, { format: 'webp' }].map((change) => withChange(form, change).extension)).toEqual(['png', '']);
});

it("prefers the server's signature, except to one that expires", () => {
  const signed = (query) => snippetsOf(query, paste(query), { sig: 'servers' }).url;
  expect(signed('prompt=a&sig=pasted')).toMatch(/&sig=servers$/);
  expect(signed('prompt=a&sig=pasted&exp=9')).toMatch(/&sig=pasted&exp=9$/);
});

it('finds the prompt, the query and the extension under any base path', () => {
  const urls = [`${ROOT}image.jpg?prompt=a#top`, `${ROOT}prompt/a/b?w=1`, 'http://image/image/a', 'demo?extension=png'];
  expect(urls.map((url) => Object.values(splitLink(url, ROOT)))).toEqual([
    ['', 'prompt=a', 'jpg'],
    ['a/b', 'w=1', ''],
    ['a', '', ''],
    ['', 'extension=png', 'png'],
  ]);
});

it("reads Pollinations' URL, and names what it leaves out", async () => {
  const app = await startApp();
  expect(await app.json('/demo/link/a%20fox%2Fcub?width=512&seed=-1&blur=0&utm_source=x')).toMatchObject({
    parameters: { prompt: 'a fox/cub', w: '512', h: '1024', seed: '4294967295' },
    shape: '9:16',
    ignored: [{ name: 'utm_source' }],
  });
  expect(await app.json('/demo/link/?fit=squash&style=absent')).toEqual({
    parameters: { style: 'absent' },
    shape: '1:1',
    ignored: [{ name: 'fit', reason: 'fit must be cover, contain or inside.' }],
  });
});
