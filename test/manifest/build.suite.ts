import { once } from 'node:events';
import { cpSync, rmSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { digestOf } from '../../src/storage/store.ts';
import { bytesOf, scratchFolder, startProviders } from '../app.ts';
import { magicimg } from '../cli/run.ts';
import { runMagicimg } from '../process.ts';
import { deployed, LOGO, online, PAIR, STATE, small, startSite } from './build-setup.ts';
import { projectWith } from './project.ts';

test('a whole manifest: priced, bought once, then rebuilt only where it changed', async () => {
  const site = await startSite();
  const { bfl, app, ...project } = await deployed(
    String.raw`
defaults: {width: 300, height: 200}
archive_folder: old
loops: {animal: [fox, owl], year: [2025, 2026]}
targets:
  style.txt: {content: ink on paper}
  logo.png: {download: "${site.url}/logo.png"}
  out/[animal]-[year].webp: {prompt: "a [animal] in [year], {style.txt}"}
  out/owl-2026.webp: {prompt: 'a \[special] owl'}
  out/remix.png: {prompt: as a poster, reference_images: [out/fox-2025.webp]}`,
    {},
    { MISSES_PER_MINUTE: '1' },
  );
  expect((await project.run('build', '--dry-run')).stdout).toContain('It would buy 5 pictures for at most $0.21.');
  expect(await project.run('build')).toMatchObject({ code: 1, stderr: expect.stringContaining('--yes') });
  expect([project.files(), bfl.books, site.requests]).toEqual([[], [], []]);

  const { code, stdout } = await project.run('build', '--yes');
  expect([code, stdout]).toEqual([0, `7 built, 0 up to date. Bought 5 pictures for $${bfl.spentMicros() / 1e6}.\n`]);
  expect(project.read('logo.png')).toEqual(LOGO);
  expect(await sharp(project.read('out/remix.png')).metadata()).toMatchObject({
    format: 'png',
    width: 300,
    height: 200,
  });
  const fox = await app.get('/image?prompt=a+fox+in+2025,+ink+on+paper&w=300&h=200&f=webp');
  expect([fox.headers.get('x-cache'), await bytesOf(fox)]).toEqual(['HIT', project.read('out/fox-2025.webp')]);
  const remix = await app.json(`/info?prompt=as+a+poster&ar=3:2&ref=${fox.headers.get('x-image-digest')}`);
  expect(remix.state).toBe('ready');
  expect(await project.actions('build')).toEqual({});

  const before = project.read('out/fox-2025.webp');
  rmSync(project.path('out'), { recursive: true });
  rmSync(project.path(STATE));
  expect((await project.run('build')).code).toBe(0);
  expect([project.read('out/fox-2025.webp'), project.has('old'), bfl.books.length]).toEqual([before, false, 5]);

  project.edit('ink on paper', 'oil');
  const changed = Object.keys(await project.actions('build', '--dry-run'));
  expect(changed).toEqual([
    'style.txt',
    'out/fox-2025.webp',
    'out/fox-2026.webp',
    'out/owl-2025.webp',
    'out/remix.png',
  ]);
  expect(await project.actions('build', 'out/fox-2026.webp', '-y')).toEqual({
    'style.txt': 'write',
    'out/fox-2026.webp': 'buy',
  });
  expect(project.read('old/style.01.txt').toString()).toBe('ink on paper');
});

test('the starter builds offline; a key then brings real pictures, which going offline leaves alone', async () => {
  const cwd = scratchFolder();
  const { openai } = await startProviders();
  openai.script(small);
  const run = (args, env) => magicimg(args, { cwd, env });
  expect((await run(['init'])).code).toBe(0);
  expect((await run(['init'])).stderr).toContain('is here already');
  expect((await run(['build'])).stdout).toContain('4 built, 0 up to date. Bought 0 pictures');
  expect((await run(['build', '--yes'], openai.settings)).stdout).toContain('3 built, 1 up to date. Bought 3 pictures');
  rmSync(`${cwd}/magicimg-data`, { recursive: true });
  expect((await run(['build'])).stdout).toContain('0 built, 4 up to date');
});

describe('spending', () => {
  test.each([
    ['{prompt: b, model: flux-9}', /line 6: The model flux-9 is unknown/],
    ['{prompt: b, model: flux-9, reference_images: out/remix.png}', /line 6: The model flux-9 is unknown/],
    [
      '{prompt: b, model: flux, transparent: true, reference_images: out/fox.webp}',
      /line 6: .*cannot make transparent/,
    ],
    [`{prompt: b, model: flux, reference_images: [${Array(9).fill('out/fox.webp')}]}`, /line 6: .*takes at most 8 ref/],
    ['{prompt: b, reference_images: notes.txt}', /line 6: notes.txt is not a PNG/],
    [`{prompt: b, ref: ${'a'.repeat(64)}}`, /line 6: ref names a+, which is not stored/],
  ])('nothing is bought beside %s', async (target, message) => {
    const project = await deployed(`${PAIR}  b.png: ${target}`, { 'notes.txt': 'hello' });
    expect(await project.run('build', '--yes')).toMatchObject({ code: 1, stderr: expect.stringMatching(message) });
    expect([project.bfl.requests, project.files()]).toEqual([[], ['notes.txt']]);
  });

  test('sizes of one picture are priced and bought once', async () => {
    const project = await deployed('loops: {w: [10, 20]}\ntargets:\n  a[w].png: {prompt: a, width: "[w]"}');
    expect((await project.run('build', '--dry-run', '--json')).json().estimateUsd).toBe(0.03);
    expect((await project.run('build', '--yes', '--json')).json().spentUsd).toBe(0.03);
    expect(project.bfl.books).toHaveLength(1);
  });

  test('a failure skips only its dependents, and the next build takes up the rest', async () => {
    const project = await deployed(`${PAIR}  owl.png: {prompt: an owl}`);
    let fault = 'task-error';
    project.bfl.script(({ prompt }) => (prompt === 'a fox' ? fault : small()));
    project.app.openai.script(() => 'no-credit');
    const { code, stdout, stderr } = await project.run('build', '--yes');
    expect([code, stdout]).toEqual([1, expect.stringContaining('1 built, 0 up to date, 1 failed, 1 skipped')]);
    expect(stderr).toContain('out/remix.png is skipped: it needs out/fox.webp');
    fault = undefined;
    project.edit('a fox', 'a red fox');
    expect(await project.actions('build', '--yes')).toEqual({ 'out/fox.webp': 'buy', 'out/remix.png': 'buy' });
  });

  test('the daily budget holds', async () => {
    const project = await deployed(PAIR, {}, { DAILY_BUDGET_USD: '0.04', PROVIDER_ORDER: 'flux' });
    expect((await project.run('build', '--yes')).stderr).toMatch(/out\/remix.png failed: .*DAILY_BUDGET_USD/);
    expect(project.bfl.books).toHaveLength(1);
  });

  test('pictures are bought side by side', async () => {
    const project = await deployed('loops: {n: [1, 2, 3]}\ntargets:\n  a[n].png: {prompt: "[n]", w: 9}');
    const release = project.bfl.hold();
    const building = project.run('build', '--yes');
    await project.bfl.billed(3);
    release();
    expect((await building).code).toBe(0);
  });

  test('an interrupted build stores what is in flight, claims no failure, and resumes', async () => {
    const { openai, cwd, env, actions } = await online(PAIR);
    const release = openai.hold();
    const { child, exited } = runMagicimg(['build', '--yes'], { cwd, env });
    await openai.billed(1);
    child.kill('SIGINT');
    await once(child.stderr, 'data');
    release();
    expect(await exited).toMatchObject({ code: 130, stdout: '', stderr: expect.not.stringContaining('failed') });
    expect(await actions('build', '--yes')).toEqual({ 'out/fox.webp': 'fetch', 'out/remix.png': 'buy' });
    expect(openai.books).toHaveLength(2);
  });

  test('a clone without the store keeps the chosen pictures, and clean leaves them', async () => {
    const first = await online(PAIR);
    await first.run('build', '--yes');
    const clone = projectWith('', {}, first.env);
    cpSync(first.cwd, clone.cwd, { recursive: true, filter: (path) => !path.includes('magicimg-data') });
    expect((await clone.run('build', '--yes')).stderr).toMatch(/Keeping 2 pictures .*magicimg push/);
    expect((await clone.run('clean')).stderr).toContain('Keeping out/fox.webp: it was paid for');
    clone.edit('as a poster', 'as a stamp');
    expect((await clone.run('build', '--yes')).stderr).toContain('draws from out/fox.webp, which is not in this store');
    expect(first.openai.books).toHaveLength(2);
  });
});

describe('new takes', () => {
  test('regenerate archives the old take, and leaves dependents to the next build', async () => {
    const project = await deployed(PAIR);
    await project.run('build', '--yes');
    const first = project.read('out/remix.png');
    expect((await project.run('regenerate', 'out/remix.png')).stderr).toMatch(/1 picture for at most \$0.045.*--yes/);
    expect(await project.actions('regenerate', 'out/remix.png', '--yes')).toEqual({ 'out/remix.png': 'regenerate' });
    expect(project.read('old/out/remix.01.png')).toEqual(first);
    expect(project.read('out/remix.png')).not.toEqual(first);
    expect((await project.run('regenerate', 'out/fox.webp', '--yes')).stderr).toContain(
      '1 dependent target out of date',
    );
    expect(await project.actions('build', '--dry-run')).toEqual({ 'out/remix.png': 'buy' });
    expect(await project.actions('regenerate', 'out/', '--yes')).toEqual({
      'out/fox.webp': 'regenerate',
      'out/remix.png': 'buy',
    });
    expect([project.has('old/out/remix.02.png'), project.bfl.books.length]).toEqual([true, 6]);
    expect((await project.run('regenerate', 'out/remx.png')).stderr).toContain('Did you mean out/remix.png?');
    expect((await project.run('regenerate', 'out/', 'a'.repeat(64))).stderr).toContain('in one command');
  });

  test('a regenerate or a delete made elsewhere reaches the files', async () => {
    const { app, ...project } = await deployed(PAIR);
    await project.run('build', '--yes');
    const { key } = await app.json('/info?prompt=a+fox&ar=3:2');
    await app.admin('POST', `images/${key}/regenerate`);
    expect(await project.actions('build', '--dry-run')).toEqual({ 'out/fox.webp': 'fetch', 'out/remix.png': 'buy' });
    await app.admin('DELETE', `images/${key}`);
    expect(await project.actions('build', '--yes')).toEqual({ 'out/fox.webp': 'fail', 'out/remix.png': 'skip' });
    expect(await project.actions('regenerate', 'out/fox.webp', '--yes')).toEqual({ 'out/fox.webp': 'regenerate' });
  });

  test('offline, a placeholder gets a new take, and a real picture is not replaced', async () => {
    const project = await online('targets: {a.png: {prompt: a, w: 20}}');
    await project.run('build', '--offline');
    await project.run('regenerate', 'a.png', '--offline');
    expect(project.read('a.png')).not.toEqual(project.read('magicimg-archive/a.01.png'));
    await project.run('build', '--yes');
    expect((await project.run('regenerate', 'a.png', '--offline')).stderr).toContain('no placeholder replaces');
  });
});

describe('files', () => {
  test('a local file and downloads serve as references and as text', async () => {
    const site = await startSite();
    const manifest = `targets:
  logo.png: {download: "${site.url}/moved"}
  style.txt: {download: "${site.url}/style.txt"}
  a.png: {prompt: "a mark {style.txt}", w: 20, reference_images: [photo.jpg, logo.png]}`;
    const photo = await sharp(LOGO).jpeg().toBuffer();
    const project = await deployed(manifest, { 'photo.jpg': photo });
    expect((await project.actions('build', '--dry-run'))['a.png']).toBe('buy');
    expect((await project.run('build', '--yes')).code).toBe(0);
    const { images } = await (await project.app.admin('GET', 'images')).json();
    expect(images[0].recipe).toMatchObject({ prompt: 'a mark in {ink}', ref: [digestOf(photo), digestOf(LOGO)] });
    expect(site.requests).toHaveLength(3);

    project.write(STATE, '{"format": 1, "outp');
    expect(await project.run('build')).toMatchObject({ code: 0, stderr: expect.stringContaining('is damaged') });
    project.write('photo.jpg', LOGO);
    expect(await project.actions('build', '--dry-run')).toEqual({ 'a.png': 'buy' });
    project.write(STATE, '{"format": 2}');
    expect((await project.run('build')).stderr).toContain('a newer release');
  });

  test('downloads are bounded, and their failures named', async () => {
    const { url } = await startSite();
    const project = projectWith(`loops: {p: [huge, circle, gone]}\ntargets:\n  "[p]": {download: "${url}/[p]"}`);
    const { code, stderr } = await project.run('build');
    for (const cause of ['larger than 50 MB', 'redirects more than 5 times', 'HTTP 404'])
      expect(stderr).toContain(cause);
    expect([code, project.files()]).toEqual([1, []]);
  });

  test('a file that the build did not make is archived, never lost', async () => {
    const project = projectWith('targets: {a.txt: {content: new, inputs: in}}', { 'a.txt': 'mine', in: '1' });
    await project.run('build');
    project.write('a.txt', 'edited');
    await project.run('build');
    const texts = project.files().map((name) => `${name} ${project.read(name)}`);
    expect(texts).toEqual(['a.txt new', 'in 1', 'magicimg-archive/a.01.txt mine', 'magicimg-archive/a.02.txt edited']);
    project.write('in', '2');
    expect(await project.actions('build')).toEqual({ 'a.txt': 'write' });
  });

  test('clean removes what the build wrote, and nothing else', async () => {
    const lines = ['out/a', 'edited', 'adopted', 'dropped'].map((name) => `  ${name}: {content: x}\n`);
    const project = projectWith(`targets:\n${lines.join('')}  p.png: {prompt: p.txt, w: 9}\n`, { 'p.txt': 'a' });
    await project.run('build');
    project.write('edited', 'y');
    project.edit(/ {2}adopted.*\n.*\n/, '  foreign: {content: x, inputs: adopted}\n');
    project.write('foreign', 'x');
    const outside = projectWith('', { victim: 'x' });
    const state = JSON.parse(project.read(STATE));
    state.outputs[outside.path('victim')] = state.outputs.dropped;
    project.write(STATE, JSON.stringify(state));

    expect((await project.run('clean', '--dry-run')).stdout).toBe('dropped\nout/a\np.png\n');
    expect(project.has('p.png')).toBe(true);
    await project.run('clean');
    expect(project.files()).toEqual(['adopted', 'edited', 'foreign', 'p.txt']);
    expect([project.has('out'), outside.has('victim')]).toEqual([false, true]);
  });

  test('graph lists each target after what it needs', async () => {
    const project = projectWith('targets: {a.png: {prompt: b.txt, inputs: in}, b.txt: {content: x}}', { in: '' });
    expect((await project.run('graph')).stdout).toBe(
      'TARGET  KIND     NEEDS\nb.txt   content\na.png   picture  b.txt, in\n',
    );
  });
});
