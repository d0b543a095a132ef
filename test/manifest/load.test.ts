import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { loadManifest } from '../../src/manifest/manifest.ts';
import { jsonSchema } from '../../src/manifest/schema.ts';
import { requestOf } from '../../src/manifest/target.ts';
import { buildImageQuery } from '../../src/url/build.ts';
import { scratchFolder } from '../app.ts';
import { MANIFEST, projectWith } from './project.ts';

function requests(manifest, files) {
  const pictures = [...loadManifest(projectWith(manifest, files).cwd).targets.values()].filter(({ pairs }) => pairs);
  return Object.fromEntries(pictures.map((target) => [target.name, requestOf(target, String, [])]));
}
const prompts = (...args) =>
  Object.fromEntries(Object.entries(requests(...args)).map(([name, { recipe }]) => [name, recipe.prompt]));
const numbers = (length) => `[${Array.from({ length }, (_, index) => index)}]`;

test('manifest.schema.json is current', () => {
  const shipped = JSON.parse(readFileSync(new URL('../../manifest.schema.json', import.meta.url), 'utf8'));
  expect(shipped, 'Run `pnpm schema`').toEqual(jsonSchema());
});

test('an editor that uses the schema takes a sound manifest, and marks an unknown key', () => {
  const isSound = new Ajv({ allowUnionTypes: true }).compile(jsonSchema());
  const manifest =
    'defaults: {width: 300}\nloops: {n: [1, a]}\ntargets: {a.png: {prompt: a, transparent: true, inputs: [b]}}';
  expect([manifest, manifest.replace('prompt', 'promt')].map((text) => isSound(parse(text)))).toEqual([true, false]);
});

describe('reading', () => {
  test('loops expand as a product, with values as typed, and an explicit target wins wherever it stands', () => {
    const manifest = String.raw`
loops: {a: [no, 007], b: [1.10, 16:9]}
targets:
  "[a]/[b].png": {prompt: "[a] [b]"}
  ./007/16:9.png: {prompt: 'a \[special] \[b\] \{owl}'}`;
    expect(prompts(manifest)).toEqual({
      'no/1.10.png': 'no 1.10',
      'no/16:9.png': 'no 16:9',
      '007/1.10.png': '007 1.10',
      '007/16:9.png': 'a [special] [b] {owl}',
    });
  });

  test.each([
    ['{width: 300, height: 200}', 'w: 600', 'ar=21:9&w=600&h=200&format=png'],
    ['{size: 300x200}', 'width: 200', 'ar=1:1&w=200&h=200&format=png'],
    ['{w: 300, h: 200}', 'size: 90x160', 'ar=9:16&w=90&h=160&format=png'],
    ['{w: 320, h: 200}', 'height: null, ar: 16:9', 'ar=16:9&w=320&h=180&format=png'],
    ['{provider: bfl, fm: webp}', 'model: dalle', 'ar=1:1&model=openai&format=png'],
    ['{quality: high, q: 50}', 'quality: 80', 'ar=1:1&quality=high&format=png&q=80'],
    ['{transparent: yes, seed: 007}', 'format: original', 'ar=1:1&seed=7&transparent=true&format=original'],
  ])('defaults %s under %s', (defaults, own, query) => {
    const { 'a.png': request } = requests(`defaults: ${defaults}\ntargets: {a.png: {prompt: a, ${own}}}`);
    expect(buildImageQuery(request)).toBe(`prompt=a&${query}`);
  });

  test('prompts come from files and targets, and JSON is left alone', () => {
    const manifest = `
loops: {animal: [fox]}
targets:
  ink.txt: {content: "ink\\n"}
  out/[animal].png: {prompt: prompts/my scene.txt}
  json.png: {prompt: '{"style": "{ink.txt}", "n": {}}'}
  folder.png: {prompt: prompts}`;
    expect(prompts(manifest, { 'prompts/my scene.txt': 'a [animal] [sic],\n{ink.txt}.\n' })).toEqual({
      'out/fox.png': 'a fox [sic], ink.',
      'json.png': '{"style": "ink", "n": {}}',
      'folder.png': 'prompts',
    });
  });

  test.each([
    ['a BOM', (text) => `\uFEFF${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ])('files with %s read as clean ones', (_name, save) => {
    const manifest = save('targets:\n  é.png:\n    prompt: p.txt\n');
    expect(prompts(manifest, { 'p.txt': save('un café\n狐\n') })).toEqual({ 'é.png': 'un café 狐' });
  });

  test('an anchor may be used by many targets', () => {
    const uses = Array.from({ length: 150 }, (_, index) => `  ${index}.png: {<<: *a, seed: ${index}}`);
    const all = requests(['targets:', '  a.png: &a {prompt: fox}', ...uses].join('\n'));
    expect(all['149.png'].recipe).toMatchObject({ prompt: 'fox', seed: 149 });
  });
});

describe('faults give the line and the cure', () => {
  const faultOf = (project) => {
    try {
      loadManifest(project.cwd);
    } catch (error) {
      return error.message;
    }
  };
  const files = {
    'style.txt': 'ink',
    'self.txt': '{self.txt}',
    'empty.txt': '\n',
    'long.txt': 'x'.repeat(4001),
    'dir/x': '',
  };

  test.each([
    ['a.png: {promt: a}', /unknown key. Did you mean prompt/],
    ['a.png: {prompt: a fox, in snow}', /"in snow" is an unknown key.*single quotes/],
    ['a.png: {prompt: a, steps: 4}', /steps is reserved/],
    ['a.png: {prompt: {style.txt}}', /prompt must be text.*single quotes/],
    ['a.png: {prompt: [animal]}', /prompt must be text.*single quotes/],
    ['a.png: {prompt: a [animal]}', /single quotes/],
    ['[animal].png: {prompt: a}', /single quotes/],
    ['[animal]: {content: a}', /starts with \[.*single quotes/],
    ['a.png: {prompt: "a \\[b]"}', /Use 'single quotes'/],
    ['a.png: {prompt: *star*}', /names no anchor/],
    ['a.png: {prompt: “a fox”}', /Curly quotes/],
    ['a.png: {prompt: a, prompt: b}', /prompt is given twice/],
    ['a.png: a fox', /a.png must hold keys/],
    ['a.png: {seed: 1}', /needs a prompt, content or download/],
    ['a.png: {prompt: "a [animl]"}', /not a loop.*Did you mean animal/],
    ['a.png: {prompt: "a [animal]"}', /not in this target's name/],
    ['a[animal].png: {prompt: "a {animal}"}', /For the loop, write \[animal]/],
    ['a.png: {prompt: "a {styl.txt}"}', /styl.txt is neither.*Did you mean style.txt/],
    ['a.png: {prompt: styles.txt}', /styles.txt is neither a file nor a target/],
    ['a.png: {prompt: self.txt}', /self.txt inserts self.txt/],
    ['a.png: {prompt: empty.txt}', /is empty/],
    ['a.png: {prompt: "{a.png}"}', /is a picture, not text/],
    ['b.md: {max_tokens: 9}\n  a.png: {prompt: "{b.md}"}', /^(?!.*is a picture).*b.md needs a prompt/s],
    ['a.png: {prompt: long.txt}', /comes to 4001 characters/],
    ['a.png: {prompt: a, inputs: dir}', /dir is not a file/],
    ['a.png: {prompt: a, reference_images: a.png}', /cycle: a.png needs a.png/],
    ['a.png: {prompt: a, width: 5000}', /must be 1 to 4096/],
    ['a.png: {prompt: a, w: 5, width: 6}', /w is given twice/],
    ['a.png: {prompt: a, format: webp}', /the name ends in .png/],
    ['a.gif: {prompt: a}', /must end in .avif/],
    ['a.txt: {content: a, width: 5}', /width cannot go with content/],
    ['a.txt: {download: example.com/a}', /starts with https/],
    ['../a.txt: {content: a}', /outside the project/],
    ['/a.txt: {content: a}', /outside the project/],
    ['~/a.txt: {content: a}', /outside the project/],
    ['a.png: {prompt: "{../a.txt}"}', /outside the project/],
    ['out\\a.txt: {content: a}', /Separate folders with/],
    ['dir: {content: a}', /dir is not a file/],
    ['style.txt/a: {content: a}', /style.txt is a file/],
    ['magicimg-data/a: {content: a}', /lies in the store/],
    ['magicimg-archive/a: {content: a}', /lies in the archive/],
    ['.git/config: {content: a}', /not the build's to write/],
    [`${MANIFEST}: {content: a}`, /not the build's to write/],
    ['a: {content: a}\n  A: {content: b}', /one file on macOS/],
    ['a/b: {content: a}\n  a: {content: b}', /a\/b lies in a/],
    ['"[n]-[m]-[n]-[o]-[animal].png": {prompt: a}', /at most 10,000 targets, and here it reaches 16,000/],
  ])('%s', (target, message) => {
    const manifest = `loops: {animal: [fox, owl], n: &n ${numbers(20)}, m: *n, o: *n}\ntargets:\n  ${target}\n`;
    const fault = faultOf(projectWith(manifest, files));
    expect(fault).toMatch(message);
    expect(fault).toContain(`${MANIFEST}, line 3: `);
  });

  test.each([
    ['', /line 1: A manifest needs "targets:"/],
    ['targets:\n\ta.png: {prompt: a}', /line 2: .*Replace the tab/],
    ['targets:\n  a.png:\n    prompt: a #ff0000 fox', /line 3: YAML drops #ff0000/],
    ['```yaml\ntargets: {}\n```', /line 1: This ``` belongs to Markdown/],
    ['targets:\n\u00a0 a.png: {prompt: a}', /line 2: .*no-break space/],
    ['targets: {}\ndefault: {}', /line 2: .*Did you mean defaults/],
    ['targets: {}\nloops:\n  a: fox', /line 3: Each loop must be a list/],
    ['targets: {}\narchive_folder: ..', /line 2: .. leads outside/],
    ['targets: {a.png: {prompt: a}}\ndefaults:\n  seed: -1', /line 3: seed must be/],
    ['loops: {a: [x, x]}\ntargets:\n  a[a]: {content: a}', /line 3: ax is made twice/],
    ['targets:\n  a: {content: a, inputs: b}\n  b: {content: a, inputs: a}', /line 3: .*a needs b needs a/],
    ['targets:\n  a.png: {prompt: a, q: 0}\n  b.png: {prompt: b.txt}', /line 2: q must.*\n.*line 3: b.txt/],
  ])('%j', (manifest, message) => expect(faultOf(projectWith(manifest))).toMatch(message));

  test.each([(list) => `[${list}]`, (list) => `{<<: [${list}]}`])('aliases that multiply', (wrap) => {
    const levels = Array.from({ length: 12 }, (_, at) => `l${at + 1}: &l${at + 1} ${wrap(Array(9).fill(`*l${at}`))}`);
    expect(faultOf(projectWith(['l0: &l0 {a: b}', ...levels].join('\n')))).toMatch(/line 2: Excessive alias/);
  });

  test('symbolic links lead nowhere outside', () => {
    const outside = scratchFolder();
    writeFileSync(join(outside, 'secret'), 'x');
    const faultWith = (target) => {
      const project = projectWith(`targets:\n  ${target}`, { real: '' });
      symlinkSync(outside, project.path('away'));
      symlinkSync(join(outside, 'none'), project.path('dangling'));
      symlinkSync('real', project.path('link'));
      return faultOf(project);
    };
    expect(faultWith('away/new/a.txt: {content: a}')).toMatch(/outside the project by a link/);
    expect(faultWith('a.png: {prompt: away/secret}')).toMatch(/outside the project by a link/);
    expect(faultWith('dangling: {content: a}')).toMatch(/leads nowhere/);
    expect(faultWith('link: {content: a}')).toMatch(/is a symbolic link/);
  });

  test('two manifests are one too many', () => {
    expect(faultOf(projectWith('', { 'b.magicimg.yml': '' }))).toMatch(/Keep one of b.magicimg.yml, site/);
  });
});
