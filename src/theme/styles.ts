import { z } from 'zod';
import { MAX_REFERENCES } from '../url/parameters.ts';
import type { Asset, Loading } from './assets.ts';
import { oneOrMore, parameterField, pathField } from './fields.ts';

export const styleSchema = z.strictObject({
  prompt: parameterField('prompt').optional(),
  model: parameterField('model').optional(),
  quality: parameterField('quality').optional(),
  res: parameterField('res').optional(),
  transparent: parameterField('transparent').optional(),
  reference_images: oneOrMore(pathField("Images to draw from, before the URL's own."), MAX_REFERENCES).optional(),
});

type Declared = z.output<typeof styleSchema>;

export type Style = Omit<Declared, 'reference_images'> & { references: Asset[] };

export async function loadStyle(
  { reference_images = [], ...rest }: Declared,
  { place, assets }: Loading,
): Promise<Style> {
  const files = await Promise.all(
    reference_images.map((name, at) => assets.read(name, [...place, 'reference_images', at])),
  );
  return { ...rest, references: files.filter((each) => each !== undefined) };
}
