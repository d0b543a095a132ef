import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';

const ROOT = join(import.meta.dirname, '..');

/** From the inside out. Each may import only what stands before it, so no circle can form. */
const LAYERS = [
  'core',
  'url',
  'text',
  'integrations',
  'client.ts',
  'records',
  'api',
  'storage',
  'coordination',
  'providers',
  'config',
  'webhooks',
  'renditions',
  'theme',
  'generation',
  'pictures',
  'admin',
  'writing',
  'http',
  'node',
  'manifest',
  'site',
  'mcp',
  'adapters.ts',
  'compose.ts',
  'index.ts',
  'cli',
];

const filesIn = (folder: string) =>
  readdirSync(join(ROOT, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(ROOT, join(entry.parentPath, entry.name)))
    .filter((file) => !file.includes('recorded'));
const read = (file: string) => readFileSync(join(ROOT, file), 'utf8');
const layerOf = (file: string) => file.split('/')[1];

/** Static and dynamic, types included. Our own files are given from the root, and packages by name. */
function importsOf(file: string) {
  return [...read(file).matchAll(/^(?:import|export|\}).*?(?:from |import )'([^']+)';$|\bimport\('([^']+)'\)/gm)]
    .map(([, plain, dynamic]) => plain ?? dynamic)
    .map((name) => (name.startsWith('.') ? join(dirname(file), name) : name));
}

const sources = filesIn('src');
const imports = sources.flatMap((file) => importsOf(file).map((target) => ({ file, target })));
const own = imports.filter(({ target }) => target.startsWith('src/'));

test('every folder of src has its place in the order, and imports point inward', () => {
  expect(sources.filter((file) => !LAYERS.includes(layerOf(file)))).toEqual([]);
  expect(own.length).toBeGreaterThan(500);
  const rank = (file: string) => LAYERS.indexOf(layerOf(file));
  expect(own.filter(({ file, target }) => rank(target) > rank(file))).toEqual([]);
});

test('no file imports itself through others', () => {
  const circles = [];
  const done = new Set();
  function visit(file: string, path: string[]) {
    if (path.includes(file)) circles.push([...path.slice(path.indexOf(file)), file].join(' > '));
    else if (!done.has(file)) for (const each of own) if (each.file === file) visit(each.target, [...path, file]);
    done.add(file);
  }
  for (const file of sources) visit(file, []);
  expect(circles).toEqual([]);
});

test('url needs nothing of Node, and http nothing of its server', () => {
  const from = (layer: string, pattern: RegExp) =>
    imports.filter(({ file, target }) => layerOf(file) === layer && pattern.test(target));
  expect([...from('url', /^(node:|zod$)/), ...from('http', /^(node:(https?|net)$|@hono\/node-server)/)]).toEqual([]);
});

test('no folder holds over 30 files, and no file of code over 300 lines', () => {
  const files = ['src', 'deploy', 'public', 'bench', 'test'].flatMap(filesIn);
  const crowded = [...new Set(files.map(dirname))].filter(
    (folder) => files.filter((file) => dirname(file) === folder).length > 30,
  );
  const long = files.filter((file) => /\.(ts|js|css)$/.test(file) && read(file).split('\n').length > 301);
  expect({ crowded, long }).toEqual({ crowded: [], long: [] });
});
