import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { beforeEach, describe, expect, it } from 'vitest';
import * as form from '../../public/form.js';
import { snippetsFor } from '../../public/snippets.js';
import { FORMATS, MAX_SEED } from '../../src/url/parameters.ts';
import { parseImageQuery } from '../../src/url/parse.ts';
import { QUALITIES, RECIPE_DEFAULTS, RESOLUTIONS, SHAPES } from '../../src/url/recipe.ts';
import { cleanText } from '../../src/url/values.ts';
import { startApp } from '../app.ts';

describe('the routes', () => {
  let app: Awaited<ReturnType<typeof startApp>>;
  beforeEach(async () => {
    app = await startApp();
  });

  it.each(['/', '/demo/'])('leads from %s to the page under any prefix, keeping the query', async (path) => {
    const location = (await app.get(`${path}?prompt=a+%26+b`, { redirect: 'manual' })).headers.get('Location');
    const target = new URL(location, `https://example.com/prefix${path}`);
    expect(target.href).toBe('https://example.com/prefix/demo?prompt=a+%26+b');
  });

  it("does not warn of a browser's look for an icon, as it does of another unknown path", async () => {
    expect((await app.get('/favicon.ico')).status).toBe(404);
    expect(app.logs).toEqual([]);
    await app.get('/imgae');
    expect(app.logs).toMatchObject([{ code: 'not_found' }]);
  });

  it('serves the page under a policy that allows nothing inline and no other host', async () => {
    const response = await app.get('/demo');
    const policy = response.headers.get('Content-Security-Policy');
    expect(response.headers.get('Content-Type')).toBe('text/html; charset=utf-8');
    expect(policy).toContain("default-src 'none'; script-src 'self'; style-src 'self'");
    expect(policy).not.toMatch(/unsafe|\*|https?:/);
    expect(response.headers.get('Content-Encoding')).toBe('gzip');
    expect(await response.text()).not.toMatch(/(src|href)="(\/|\w+:)/);
  });

  it('serves every static file and both libraries, and 304 for one that has not changed', async () => {
    const files = readdirSync(new URL('../../public', import.meta.url), { recursive: true, encoding: 'utf8' });
    const own = files.filter((name) => /\.(js|css|svg)$/.test(name));
    for (const name of [...own, 'preact.js', 'htm.js']) {
      const { status, headers } = await app.get(`/demo/${name}`);
      expect([name, status]).toEqual([name, 200]);
      expect(headers.get('Content-Type')).toContain({ js: 'javascript', css: 'css', svg: 'svg' }[name.split('.')[1]]);
      const again = await app.get(`/demo/${name}`, { headers: { 'If-None-Match': headers.get('ETag') } });
      expect(again.status).toBe(304);
    }
  });

  it.each([
    'absent.js',
    'tsconfig.json',
    'types.ts',
    '..%2Fpackage.json',
    '..%2Fpublic%2Fmain.js',
    'gallery/..%2Fmain.js',
    'gallery/absent.js',
    'gallery',
  ])('has no %s', async (name) => expect((await app.get(`/demo/${name}`)).status).toBe(404));
});

describe("the page's URLs", () => {
  const text = fc.oneof(fc.string(), fc.string({ unit: 'binary' }));
  const recipes = fc.record(
    {
      prompt: text.map(cleanText).filter(Boolean),
      model: fc.constantFrom('auto', 'flux', 'org/model:1'),
      seed: fc.nat(MAX_SEED),
      ar: fc.constantFrom(...SHAPES),
      quality: fc.constantFrom(...QUALITIES),
      res: fc.constantFrom(...RESOLUTIONS),
      transparent: fc.boolean(),
      ref: fc.subarray(['a'.repeat(64), 'b'.repeat(64)]),
    },
    { noNullPrototype: true },
  );
  const served = fc.record({ w: fc.integer({ min: 16, max: 4096 }), format: fc.constantFrom(...FORMATS) });
  const image = { width: 2048, height: 2048, format: 'png', color: '#102030', transparent: false };

  it("offer the server's own choices and defaults", () => {
    expect(form.SHAPES.toSorted()).toEqual(SHAPES.toSorted());
    expect(form).toMatchObject({ QUALITIES, RESOLUTIONS, FORMATS, MAX_SEED });
    expect(form.readForm('seed=-1&ar=wide&res=9k')).toMatchObject(RECIPE_DEFAULTS);
  });

  it('bring back the form that wrote them', () => {
    const property = fc.property(recipes, served, (recipe, rest) => {
      for (const named of [
        { style: '', mask: '', preset: '' },
        { style: 'blog', mask: 'outside', preset: 'thumb', w: 800 },
      ]) {
        const written = { ...recipe, ...rest, ...named, extension: '', extras: {} };
        expect(form.readForm(form.pageQuery(written))).toEqual(written);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('name one recipe in every snippet, at sizes that the server allows', () => {
    const property = fc.property(recipes, served, (recipe, rest) => {
      const { code } = snippetsFor(
        'https://example.com/',
        { info: { recipe }, image },
        { ...form.readForm(''), ...recipe, ...rest },
      );
      for (const snippet of Object.values(code)) {
        const queries = snippet.replaceAll('&amp;', '&').match(/(?<=example\.com\/image\?)[^\s"')]+/g);
        for (const query of queries) expect(parseImageQuery(query).recipe).toEqual(recipe);
      }
    });
    fc.assert(property, { seed: 1 });
  });

  it('are escaped for the language of each snippet', () => {
    const recipe = { ...RECIPE_DEFAULTS, prompt: `"><b> it's [a](b) $x & \\`, ar: '16:9' };
    const { code } = snippetsFor("https://example.com/o'(x)/", { info: { recipe }, image }, form.readForm(''));
    const url =
      'https://example.com/o%27%28x%29/image?prompt=%22%3E%3Cb%3E+it%27s+%5Ba%5D%28b%29+%24x+%26+%5C&ar=16:9&w=800';
    expect(code.HTML).toContain(`src="${url.replaceAll('&', '&amp;')}"`);
    expect(code.HTML).toContain(`width="800" height="450"\n  alt="&quot;&gt;&lt;b&gt; it's [a](b) $x &amp; \\">`);
    expect(code.Markdown).toBe(String.raw`!["\>\<b\> it's \[a\](b) \$x \& \\](${url})`);
    expect(code.React).toContain(`src="${url}"`);
    expect(code.React).toContain(String.raw`alt={"\">\u003cb> it's [a](b) $x & \\"}`);
    expect(code.Meta).toContain(
      `"og:image" content="${`${url}&h=630&format=jpeg`.replace('800', '1200').replaceAll('&', '&amp;')}">`,
    );
    expect(code.Meta).toContain(`"og:image:alt" content="&quot;&gt;&lt;b&gt; it's [a](b) $x &amp; \\">`);
    expect(code.CSS).toContain(`url("${url}")`);
    expect(code.curl).toBe(`curl --fail --output b-it-s-a-b-x.jpg '${url}'`);
  });
});
