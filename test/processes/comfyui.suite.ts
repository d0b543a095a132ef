import { expect, test } from 'vitest';
import { imageToImage, textToImage } from '../fakes/comfyui-rules.ts';
import { startComfyui } from '../fakes/index.ts';
import { runMagicimg } from '../process.ts';
import { closing } from '../providers/setup.ts';
import { folderWith } from '../ship/setup.ts';

test('with only a URL and a folder, doctor shows the inputs of every workflow, and get makes a picture', async () => {
  const fake = closing(await startComfyui());
  const cwd = folderWith({
    'default.json': JSON.stringify(textToImage()),
    'edit.json': JSON.stringify(imageToImage()),
  });
  const env = { COMFYUI_URL: fake.url, COMFYUI_WORKFLOW: '.' };
  const doctor = await runMagicimg(['doctor'], { env, cwd }).exited;
  expect(doctor.stdout).toMatch(/comfyui:default .*Prompt: 2\.text\. Seed: 5\.seed\. Size: 4\.width/);
  expect(doctor.stdout).toMatch(/comfyui:edit .*Size: follows the reference\. Reference 1: 8\.image/);
  expect([doctor.code, fake.submits().length]).toEqual([0, 0]);

  const get = await runMagicimg(['get', 'a fox', '-o', 'fox.png'], { env, cwd }).exited;
  expect(get.code, get.stderr).toBe(0);
  expect(fake.books).toMatchObject([{ prompt: 'a fox', delivered: true }]);
});
