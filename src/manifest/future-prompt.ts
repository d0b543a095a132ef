import { quote } from '../api/client/quote.ts';
import { MAX_PROMPT_LENGTH } from '../url/parameters.ts';
import type { Recipe } from '../url/recipe.ts';
import type { Build } from './step.ts';
import type { PictureTarget } from './target.ts';

/** Whether a part of the prompt is a text that a model has yet to write. */
async function awaitsText({ manifest, dependencies }: Build, { prompt }: PictureTarget): Promise<boolean> {
  for (const part of prompt) {
    if (typeof part === 'string' || manifest.targets.get(part.download)?.kind !== 'text') continue;
    if (!(await dependencies.digest(part.download))) return true;
  }
  return false;
}

/** Some models bill for the prompt, so one that is not written yet is quoted at its longest. */
export async function quotePicture(build: Build, target: PictureTarget, recipe: Recipe): ReturnType<typeof quote> {
  const asItIs = await quote(build.api, recipe);
  if (!(await awaitsText(build, target))) return asItIs;
  // A proxy may refuse a long URL, and a model or a style a long prompt. The longest that passes counts.
  const prompts = [
    '狐'.repeat(MAX_PROMPT_LENGTH),
    ...[1, 0.75, 0.25].map((share) => 'x'.repeat(MAX_PROMPT_LENGTH * share)),
  ];
  for (const prompt of prompts) {
    const longest = await quote(build.api, { ...recipe, prompt }).catch(() => {});
    if (longest) return longest.estimateUsd > asItIs.estimateUsd ? longest : asItIs;
  }
  return asItIs;
}
