import { onTestFinished } from 'vitest';
import { parseSettings, type RawSettings } from '../../src/config/settings.ts';
import { StartupError } from '../../src/core/errors.ts';
import { createCatalogue } from '../../src/providers/catalogue.ts';
import { type Catalogue, ProviderFailure, type Reference } from '../../src/providers/provider.ts';
import type { Timing } from '../../src/providers/timing.ts';
import { RECIPE_DEFAULTS, type Recipe } from '../../src/url/recipe.ts';
import { makePicture, QUICK_TIMING } from '../fakes/index.ts';

export const recipeOf = (more: Partial<Recipe> = {}): Recipe => ({ ...RECIPE_DEFAULTS, prompt: 'a fox', ...more });

export function closing<T extends { close(): unknown }>(thing: T): T {
  onTestFinished(async () => void (await thing.close()));
  return thing;
}

export function open(raw: RawSettings, timing: Partial<Timing> = {}, offline = false) {
  return closing(createCatalogue(parseSettings(raw), { offline, timing: { ...QUICK_TIMING, pollMs: 1, ...timing } }));
}

export function generate(catalogue: Catalogue, more: Partial<Recipe> = {}, references: Reference[] = []) {
  const recipe = recipeOf({ ref: references.map(() => 'a'.repeat(64)), ...more });
  return catalogue.choose(recipe)[0].generate({ recipe, seed: recipe.seed, references }, async () => {});
}

export async function failureOf(work: Promise<unknown>) {
  const outcome = await work.catch((error) => error);
  if (outcome instanceof ProviderFailure) return outcome;
  throw new Error('Expected a ProviderFailure', { cause: outcome });
}

export async function referenceOf(width: number, height: number, format: 'png' | 'jpeg' = 'png'): Promise<Reference> {
  return { bytes: await makePicture(width, height, format), type: `image/${format}`, width, height };
}

export function startupFaults(raw: RawSettings): string[] {
  try {
    open(raw);
    return [];
  } catch (error) {
    if (error instanceof StartupError) return error.faults;
    throw error;
  }
}
