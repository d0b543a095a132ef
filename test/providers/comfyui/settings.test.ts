import { expect, test } from 'vitest';
import { makePlan } from '../../../deploy/ship/plan.ts';
import { inspectSettings } from '../../../src/config/load.ts';
import { imageToImage, textToImage } from '../../fakes/comfyui-rules.ts';
import { dotenv, folderWith, SETTINGS } from '../../ship/setup.ts';
import { open, recipeOf, startupFaults } from '../setup.ts';

const COMFYUI_URL = 'http://gpu.test:8188';
const PLAIN = JSON.stringify(textToImage(), null, 2);
const FILES = {
  'Café Edit (v2).json': JSON.stringify(imageToImage()),
  'default.json': PLAIN,
  '._x.json': '\0',
  'a.txt': '',
};
const offered = (raw) =>
  open({ COMFYUI_URL, ...raw })
    .offers()
    .filter(({ family }) => family === 'comfyui');
const fileWith = (content) => `${folderWith({ 'mine.json': content })}/mine.json`;

test.each([
  ['a BOM and CRLF', `\uFEFF${PLAIN.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\uFEFF${PLAIN}`, 'utf16le')],
  ['a comment', `// Ours\n${PLAIN}`],
  ['a request around it', `{"client_id": "a", "prompt": ${PLAIN}}`],
  ["a PNG's NaN", PLAIN.replace('"class_type"', '"is_changed": [NaN], "class_type"')],
])('a file with %s is read', (_name, content) => {
  expect(offered({ COMFYUI_WORKFLOW: fileWith(content) })).toMatchObject([
    { id: 'comfyui', resolvesTo: 'comfyui:mine', priceUsd: 0, usable: true },
    { id: 'comfyui:mine', abilities: { seed: true, maxReferences: 0, res: ['1k', '2k'] } },
  ]);
});

test.each([
  ['{"id": "a", "nodes": [], "links": []}', /^COMFYUI_WORKFLOW: mine\.json: .* editor's format.* Export \(API\)/],
  ['{"name": "site"}', /not a workflow in API format/],
  ['{\n"1": }', /line 2 is not valid JSON/],
  ['', /not valid JSON/],
])('%j stops the start', (content, message) => {
  expect(startupFaults({ COMFYUI_URL, COMFYUI_WORKFLOW: fileWith(content) })).toEqual([expect.stringMatching(message)]);
});

test('a path that gives no workflow, or one name twice, says so', () => {
  const faults = (COMFYUI_WORKFLOW) => startupFaults({ COMFYUI_URL, COMFYUI_WORKFLOW }).join();
  expect(faults('a.json,b.json')).toMatch(/no file or folder a\.json,b\.json\. For several workflows, name the folder/);
  expect(faults(folderWith({}))).toMatch(/holds no \.json file/);
  expect(faults(folderWith({ 'a b.json': PLAIN, 'a-b.json': PLAIN }))).toMatch(/also gives the model comfyui:a-b/);
});

test('each workflow of a folder is a model, and needs exactly its references', () => {
  const catalogue = open({ COMFYUI_URL, COMFYUI_WORKFLOW: folderWith(FILES) });
  const choose = (more) => catalogue.choose(recipeOf(more))[0].id;
  const ref = ['a'.repeat(64)];
  expect([choose({}), choose({ model: 'comfyui' })]).toEqual(['comfyui:default', 'comfyui:default']);
  expect(choose({ model: 'comfyui:cafe-edit-v2', ref })).toBe('comfyui:cafe-edit-v2');
  expect(() => choose({ model: 'comfyui:cafe-edit-v2' })).toThrow('needs at least 1 ref');
  expect(() => choose({ model: 'comfyui', ref })).toThrow('takes no ref');
});

test('MODELS_FILE may change the limits of a workflow, but not its graph', () => {
  const raw = (entries) => ({ COMFYUI_URL, COMFYUI_WORKFLOW: PLAIN, MODELS_FILE: JSON.stringify(entries) });
  const entry = { id: 'comfyui:workflow', kind: 'comfyui' };
  expect(open(raw({ ...entry, timeoutSeconds: 7200 })).find('comfyui').timeoutMs).toBe(7_200_000);
  expect(startupFaults(raw({ ...entry, id: 'comfyui:other' })).join()).toMatch('comfyui:other is not among');
  expect(startupFaults(raw({ ...entry, fields: { steps: 4 } })).join()).toMatch('from its workflow');
});

test.each([
  [{ COMFYUI_URL }, 'COMFYUI_URL is set without COMFYUI_WORKFLOW'],
  [{ COMFYUI_WORKFLOW: 'theirs.json' }, 'COMFYUI_WORKFLOW is set without COMFYUI_URL'],
])("%j alone may be another program's, so it only warns", (env, doubt) => {
  const folder = folderWith({});
  const { faults, doubts } = inspectSettings({ offline: false, env: { BFL_API_KEY: 'k', ...env }, folder });
  expect({ faults, doubts }).toEqual({ faults: [], doubts: [expect.stringContaining(doubt)] });
  expect(() => open({ BFL_API_KEY: 'k', ...env }).choose(recipeOf({ model: 'comfyui' }))).toThrow(/needs COMFYUI_/);
});

function ship(files, COMFYUI_WORKFLOW = folderWith(files)) {
  const folder = folderWith({
    '.env': dotenv({ ...SETTINGS, OPENAI_API_KEY: '', COMFYUI_URL, COMFYUI_WORKFLOW }),
    ...files,
  });
  const { faults, shipped } = makePlan({ SECRETS_DIR: folder }, folder);
  return { faults, secret: shipped.secrets.find(({ setting }) => setting === 'COMFYUI_WORKFLOW')?.value };
}

test('ship carries the workflows under the same names', () => {
  const { faults, secret } = ship(FILES);
  expect(faults).toEqual([]);
  expect(offered({ COMFYUI_WORKFLOW: secret })).toEqual(offered({ COMFYUI_WORKFLOW: folderWith(FILES) }));
  expect(offered({ COMFYUI_WORKFLOW: ship(FILES, 'default.json').secret })[1].id).toBe('comfyui:default');
});

test('ship refuses workflows that a secret cannot hold', () => {
  const large = PLAIN.replace('blurry', 'x'.repeat(260_000));
  expect(ship({ 'a.json': large, 'b.json': large }).faults).toEqual([
    expect.stringMatching(/^COMFYUI_WORKFLOW is over 500 kB/),
  ]);
});
