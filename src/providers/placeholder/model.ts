import { PLACEHOLDER } from '../../records/record.ts';
import { MAX_REFERENCES } from '../../url/parameters.ts';
import { RESOLUTIONS } from '../../url/recipe.ts';
import { type Model, ProviderFailure } from '../provider.ts';
import { TIMING } from '../timing.ts';
import { sizeOf } from './size.ts';

/** `fonts` gives the files for scripts that the built-in font lacks. */
export const createPlaceholder = (fonts: () => Buffer[] = () => []): Model => ({
  id: PLACEHOLDER,
  family: PLACEHOLDER,
  format: 'png',
  abilities: {
    seed: true,
    quality: true,
    transparent: true,
    res: [...RESOLUTIONS],
    maxReferences: MAX_REFERENCES,
    mask: true,
    outside: true,
  },
  local: true,
  caps: [],
  timeoutMs: TIMING.requestMs,
  referencePixels: () => Number.POSITIVE_INFINITY,
  size: sizeOf,
  price: () => 0,
  async generate({ recipe, seed }) {
    try {
      // Loaded on first use, since a server with a provider never draws a placeholder.
      const { drawPlaceholder } = await import('./draw.ts');
      return { bytes: await drawPlaceholder(recipe, seed, fonts()), costMicros: 0 };
    } catch (cause) {
      throw Object.assign(new ProviderFailure('rejected', 'The placeholder could not be drawn.'), { cause });
    }
  },
  check: async () => ({ ok: true, message: 'Placeholders are drawn here, and need no key.' }),
});
