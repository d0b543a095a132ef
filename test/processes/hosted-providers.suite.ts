import { expect, test } from 'vitest';
import { scratchFolder } from '../app.ts';
import { startFal, startGemini, startOpenrouter, startReplicate } from '../fakes/index.ts';
import { runMagicimg } from '../process.ts';
import { closing } from '../providers/setup.ts';

test('doctor checks each provider for free, models lists it, and get buys from it', async () => {
  const fakes = (await Promise.all([startGemini(), startOpenrouter(), startFal(), startReplicate()])).map(closing);
  const PROVIDER_ORDER = 'gemini,openrouter,fal,replicate';
  const env = Object.assign({ PROVIDER_ORDER }, ...fakes.map(({ settings }) => settings));
  const options = { env, cwd: scratchFolder() };
  const doctor = await runMagicimg(['doctor'], options).exited;
  expect(doctor.stdout.match(/accepts the key/g)).toHaveLength(4);
  expect([doctor.code, fakes.flatMap((fake) => fake.submits())]).toEqual([0, []]);

  const models = await runMagicimg(['models'], options).exited;
  expect(models.stdout).toMatch(/^fal +\$0\.003 +1k 2k seed +yes, as fal:fal-ai\/flux\/schnell$/m);
  expect(models.stdout).not.toMatch(/ no\. .* yes/s);
  const get = await runMagicimg(['get', 'a fox', '--model', 'fal:fal-ai/z-image/turbo', '-o', 'fox.jpg'], options)
    .exited;
  expect(get.code, get.stderr).toBe(0);
  expect(fakes[2].books).toMatchObject([{ model: 'fal-ai/z-image/turbo', delivered: true }]);
});

test("get does not spend with another program's API key, and it and doctor say so", async () => {
  const gemini = closing(await startGemini());
  const options = { env: gemini.settings, cwd: scratchFolder() };
  const get = await runMagicimg(['get', 'a fox', '-o', 'fox.jpg'], options).exited;
  expect(get).toMatchObject({ code: 0, stderr: expect.stringMatching(/only in this shell.*placeholders/s) });
  expect(gemini.requests).toEqual([]);
  expect((await runMagicimg(['doctor'], options).exited).stdout).toContain('GEMINI_API_KEY is only in this shell');
});

test('doctor finds a misspelt model in MODELS_FILE, though it is not the default', async () => {
  const { settings } = closing(await startFal());
  const env = { ...settings, PROVIDER_ORDER: 'fal', MODELS_FILE: '{"fal:acme/typo": {"inputs": {}}}' };
  const doctor = await runMagicimg(['doctor'], { env, cwd: scratchFolder() }).exited;
  expect(doctor).toMatchObject({ code: 1, stdout: expect.stringMatching(/^FAIL +fal:acme\/typo/m) });
});

test('models --all also lists the providers that have no API key, and what each needs', async () => {
  const { stdout } = await runMagicimg(['models', '--all'], { env: { BFL_API_KEY: 'unused' } }).exited;
  expect(stdout).toMatch(/^gemini .*needs GEMINI_API_KEY/m);
});
