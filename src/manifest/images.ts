import { at, Fault } from '../core/faults.ts';
import { PARAMETERS } from '../url/parameters.ts';
import type { Field } from './expand.ts';
import type { Files } from './files.ts';

/** The images that a picture is made from. */
export interface Images {
  /** The targets and files whose digests it needs: those that become `ref`s, in order, and then a mask's file. */
  references: string[];
  /** The value of `mask`, or its file, which is the last of `references`. */
  mask: string | { file: string } | undefined;
  /** How many of the last `ref`s are control images. */
  controls: number;
}

export function namesIn(fields: Field[], key: string, files: Files): string[] {
  const field = fields.find((each) => each.key === key);
  return field ? at(field.place, () => field.values.map((typed) => files.require(typed.trim()))) : [];
}

/** Control images come last, since a model's `control` input takes the last `ref`. */
export function imagesOf(fields: Field[], files: Files): Images {
  const sources = ['reference_image', 'reference_images'].flatMap((key) => namesIn(fields, key, files));
  const controls = namesIn(fields, 'control_images', files);
  const images = { references: [...sources, ...controls], mask: undefined, controls: controls.length };
  const field = fields.find(({ key }) => key === 'mask');
  const typed = field?.values[0]?.trim();
  if (!field || !typed) return images;
  if (sources.length === 0 && !fields.some(({ key, values }) => key === 'ref' && values.join('').trim()))
    throw new Fault(field.place, 'mask needs a picture to edit. Name it in reference_image.');
  const value = PARAMETERS.mask.read(typed);
  if (value) return { ...images, mask: value };
  const file = at(field.place, () => files.require(typed));
  return { ...images, references: [...images.references, file], mask: { file } };
}

/** What is added to the prompt. These words are part of the image key: changing them would buy each such picture again. */
export function controlWords(count: number): string {
  if (count === 0) return '';
  const images =
    count === 1
      ? 'The last reference image is a sketch or depth map. Follow its'
      : `The last ${count} reference images are sketches or depth maps. Follow their`;
  return ` (${images} composition, and not ${count === 1 ? 'its' : 'their'} style or colours.)`;
}
