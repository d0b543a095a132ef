import { expect, test } from 'vitest';
import { scratchFolder } from '../app.ts';
import { startFal, startGemini, startOpenrouter, startReplicate } from '../fakes/index.ts';
import { runMagicimg } from '../process.ts';
import { closing } from '../providers/setup.ts';

test('doctor checks each provider for free, models lists it, and get buys from it', async () => {
  const fakes = (await Promise.all([startGemini(), startOpenrouter(), startFal(), startReplicate()])).map(closing);
  const options = { env: Object.assign({}, ...fakes.map(({ settings }) => settings)), cwd: scratchFolder() };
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

test('models --all also lists the providers that have no API key, and what each needs', async () => {
  const { stdout } = await runMagicimg(['models', '--all'], { env: { BFL_API_KEY: 'unused' } }).exited;
  expect(stdout).toMatch(/^gemini .*needs GEMINI_API_KEY/m);
});
