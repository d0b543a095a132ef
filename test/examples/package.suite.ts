import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Hono } from 'hono';
import { expect, onTestFinished, test } from 'vitest';
import { EXAMPLES } from '../../examples/install.ts';
import * as client from '../../src/client.ts';
import * as next from '../../src/integrations/next.ts';
import * as rehype from '../../src/integrations/rehype.ts';
import * as unpic from '../../src/integrations/unpic.ts';
import { scratchFolder, startApp } from '../app.ts';
import { browser } from '../browser/playground.ts';
import { ROOT, SECRET, writeModule } from './site.ts';

const UNPACKED = join(EXAMPLES, 'node_modules/magicimg-client');
const TARBALL = join(
  UNPACKED,
  readdirSync(UNPACKED).find((name) => name.endsWith('.tgz')),
);

async function run(cwd, command, ...args) {
  const failed = (error) => Promise.reject(new Error(`${error.message}${error.stdout}`));
  return (await promisify(execFile)(command, args, { cwd }).catch(failed)).stdout;
}

/** Uses every export. Its source text runs in each runtime, so it refers to nothing outside itself. */
async function useEverything([client, next, unpic, rehype], options) {
  const pictures = client.createClient(options);
  const picture = { prompt: 'cafe\u0301 & 狐', ar: '5:4', width: 400 };
  const src = pictures.url(picture);
  const image = { type: 'element', tagName: 'img', properties: { src: '/image?prompt=a+fox' } };
  rehype.default(options)(image);
  return [
    [client, next, unpic, rehype].map((each) => Object.keys(each).sort()),
    [pictures.attributes({ ...picture, alt: 'A' }), client.imageAttributes('', picture), await pictures.info(picture)],
    [next.default({ src, width: 3840 }), unpic.transform(src, { width: 9 }), unpic.extract(src), image],
  ];
}

async function expectedResults() {
  const options = { server: (await startApp()).url, secret: SECRET };
  return { options, expected: await useEverything([client, next, unpic, rehype], options) };
}

function program(entries, options) {
  return `const modules = await Promise.all(${JSON.stringify(entries)}.map((name) => import(name)));
    console.log(JSON.stringify(await (${useEverything})(modules, ${JSON.stringify(options)})));`;
}

test('the tarball installs alone, is under 300 KB, carries its licences, and works in Node and Bun', async () => {
  const project = scratchFolder();
  writeFileSync(join(project, 'package.json'), '{ "private": true }');
  await run(project, 'npm', 'install', '--offline', '--no-audit', '--no-fund', TARBALL);
  const installed = join(project, 'node_modules/magicimg-client');
  expect(readdirSync(join(project, 'node_modules')).filter((name) => !name.startsWith('.'))).toEqual([
    'magicimg-client',
  ]);
  const sizes = readdirSync(installed, { recursive: true }).map((name) => statSync(join(installed, name)).size);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(300_000);
  expect(readFileSync(join(installed, 'THIRD-PARTY-LICENSES'), 'utf8')).toMatch(/@noble\/hashes.*Copyright/s);
  expect(readFileSync(join(installed, 'LICENSE'), 'utf8')).toContain('MIT');

  const { options, expected } = await expectedResults();
  const entries = ['', '/next', '/unpic', '/rehype'].map((path) => `magicimg-client${path}`);
  writeFileSync(join(project, 'use.mjs'), program(entries, options));
  for (const runtime of [process.execPath, process.env.BUN ?? 'bun'])
    expect(JSON.parse(await run(project, runtime, 'use.mjs')), runtime).toEqual(expected);
});

test("the server's package has the same exports", async () => {
  const { options, expected } = await expectedResults();
  const entries = ['client', 'next', 'unpic', 'rehype'].map((path) => `magicimg/${path}`);
  const file = writeModule('server-package.mjs', program(entries, options));
  expect(JSON.parse(await run(ROOT, process.execPath, file)).slice(1)).toEqual(expected.slice(1));
});

test('it works in a browser with no bundler, from another origin, and warns of the secret', async () => {
  const { options, expected } = await expectedResults();
  const app = new Hono()
    .get('/', (c) => c.html('<link rel="icon" href="data:,">'))
    .use(serveStatic({ root: UNPACKED }));
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0, overrideGlobalObjects: false });
  await once(server, 'listening');
  const page = await browser.newPage();
  onTestFinished(() => page.close().then(() => void server.close()));
  const printed = [];
  page.on('console', (message) => printed.push(message.text()));
  await page.goto(`http://127.0.0.1:${server.address().port}/`);

  const { exports } = JSON.parse(readFileSync(join(UNPACKED, 'package.json'), 'utf8'));
  const entries = ['.', './next', './unpic', './rehype'].map((path) => exports[path].default);
  await page.evaluate(`(async () => { ${program(entries, options)} })()`);
  await expect.poll(() => printed.length).toBe(3);
  expect([printed[0], JSON.parse(printed[2])]).toEqual([expect.stringContaining('secret is in a browser'), expected]);
});

test("its types stand alone, fit unpic's and unified's, and catch a typo", async () => {
  const source = `
    import { createClient, type ImageInfo } from 'magicimg-client';
    import loader from 'magicimg-client/next';
    const pictures = createClient({ server: '/img', secret: undefined, ar: '3:2', loading: 'lazy' });
    const tag = pictures.attributes({ prompt: 'a', width: 9, alt: 'A', className: 'b', 'data-id': 1, style: { top: 0 } });
    [tag.alt, tag.className, tag.srcset, loader({ src: tag.src, width: tag.style.top })] satisfies string[];
    pictures.attributes({ prompt: 'a', height: 9, style: 'blog', widths: [9] });
    (await pictures.info({ prompt: 'a' })) satisfies ImageInfo;
    // @ts-expect-error
    pictures.attributes({ prompt: 'a', widht: 9 });
    // @ts-expect-error
    pictures.url({ prompt: 'a', quality: 'best' });`;
  const withLibraries = `
    import type { Image } from '@unpic/react/base';
    import rehypeMagicimg from 'magicimg-client/rehype';
    import { type Operations, transform } from 'magicimg-client/unpic';
    import remarkParse from 'remark-parse';
    import remarkRehype from 'remark-rehype';
    import rehypeStringify from 'rehype-stringify';
    import { unified } from 'unified';
    transform satisfies Parameters<typeof Image<Operations, undefined>>[0]['transformer'];
    unified().use(remarkParse).use(remarkRehype).use(rehypeMagicimg, { width: 9 }).use(rehypeStringify);`;
  const tsc = [join(ROOT, 'node_modules/.bin/tsc'), '--ignoreConfig', '--strict', '--noEmit', '--module', 'nodenext'];
  expect(await run(ROOT, ...tsc, writeModule('alone.mts', source))).toBe('');
  expect(await run(ROOT, ...tsc, '--skipLibCheck', writeModule('libraries.mts', withLibraries))).toBe('');
});
