// What BFL takes and charges, kept apart from src/ so that a mistake there is not repeated here.
import { z } from 'zod';
import { measure } from './picture.ts';

const MP = 1024 * 1024;
const image = z.base64().min(1);
const prompt = z.string().min(1);
const seed = z.int().optional();
const classic = { prompt, seed, output_format: z.enum(['jpeg', 'png', 'webp']).optional() };
const tolerance = (max: number) => ({ safety_tolerance: z.int().min(0).max(max).optional() });
const inputs = (count: number) =>
  Object.fromEntries(
    Array.from({ length: count }, (_, n) => [n ? `input_image_${n + 1}` : 'input_image', image.optional()]),
  );
const images = z.array(image).min(1).max(10).optional();
const by16 = z.int().min(64).multipleOf(16).default(1024);
const by32 = z.int().min(256).max(1440).multipleOf(32).default(1024);
const ratioOf = (text: string) => Number(text.split(':')[0]) / Number(text.split(':')[1]);
const aspect_ratio = z
  .string()
  .regex(/^\d+:\d+$/)
  .refine((text) => ratioOf(text) <= 21 / 9 && ratioOf(text) >= 9 / 21)
  .default('1:1');
const resolution = z.enum(['1k', '2k']).default('1k');

const flux2 = (references: number) =>
  z.strictObject({ ...classic, ...tolerance(5), ...inputs(references), width: by16, height: by16 });
const kontext = z.strictObject({ ...classic, ...tolerance(6), ...inputs(4), aspect_ratio });
const flux1 = z.strictObject({
  ...classic,
  ...tolerance(6),
  image_prompt: image.optional(),
  width: by32,
  height: by32,
});

const editing = { ...classic, ...tolerance(6), image };
// The real service takes other margins too, and then paints a flat border.
const margin = z.int().min(0).max(2048).multipleOf(16).default(0);
const EDITORS = {
  'flux-pro-1.0-fill': z.strictObject({ ...editing, mask: image }),
  'flux-pro-1.0-expand': z.strictObject({ ...editing, top: margin, bottom: margin, left: margin, right: margin }),
};

type Credits = (job: { outputMp: number; inputMp: number; fields: Record<string, unknown> }) => number;
const perMp =
  (first: number, further: number): Credits =>
  ({ outputMp, inputMp }) =>
    first + further * (outputMp - 1 + inputMp);

const MODELS: Record<string, [z.ZodType<Record<string, unknown>>, Credits]> = {
  'flux-2-pro': [flux2(8), perMp(3, 1.5)],
  'flux-2-max': [flux2(8), perMp(7, 3)],
  'flux-2-flex': [flux2(8), perMp(5, 5)],
  'flux-2-klein-4b': [flux2(4), perMp(1.4, 0.1)],
  'flux-2-klein-9b': [flux2(4), perMp(1.5, 0.2)],
  'flux-3-image': [
    z.strictObject({ prompt, aspect_ratio, resolution, images, grounding: z.boolean().optional() }),
    ({ fields }) => (fields.resolution === '2k' ? 10 : 4.8),
  ],
  'flux-3-image-klein': [
    z.strictObject({
      prompt,
      aspect_ratio,
      resolution,
      images,
      seed,
      output_format: z.enum(['jpeg', 'png']).optional(),
    }),
    ({ fields }) => (fields.resolution === '2k' ? 1.4 : 0.9),
  ],
  'flux-3.1-image': [
    z.strictObject({ prompt, width: by16, height: by16, images, mode: z.enum(['fast', 'quality']).optional() }),
    ({ fields, outputMp }) => (outputMp > 1 ? 28 : fields.mode === 'fast' ? 1.5 : 3),
  ],
  'flux-kontext-pro': [kontext, () => 4],
  'flux-kontext-max': [kontext, () => 8],
  'flux-pro-1.1': [flux1, () => 4],
  'flux-dev': [flux1, () => 2.5],
  'flux-pro-1.1-ultra': [
    z.strictObject({ ...classic, ...tolerance(6), image_prompt: image.optional(), aspect_ratio }),
    () => 6,
  ],
};

export const BFL_MODELS = Object.keys(MODELS);

export const BFL_EDITORS = Object.keys(EDITORS);

async function readEdit(fields, refuse) {
  const { top = 0, bottom = 0, left = 0, right = 0 } = fields;
  const reference = Buffer.from(fields.image, 'base64');
  const mask = fields.mask && Buffer.from(fields.mask, 'base64');
  const [size, maskSize] = [await measure(reference), await measure(mask ?? reference)];
  if (!size) return refuse('value_error', 'image');
  if (maskSize?.width !== size.width || maskSize.height !== size.height) return refuse('value_error', 'mask');
  if (!mask && top + bottom + left + right === 0) return refuse('value_error', 'top');
  const { prompt, seed, output_format: format = 'jpeg' } = fields;
  const [width, height] = [size.width + left + right, size.height + top + bottom];
  return { prompt, seed, format, credits: 5, width, height, references: [reference], mask };
}

function sizeOf(model: string, fields: Record<string, unknown>) {
  if (fields.width) return { width: Number(fields.width), height: Number(fields.height) };
  const area = fields.resolution === '2k' || model.endsWith('ultra') ? 4 * MP : MP;
  const ratio = ratioOf(String(fields.aspect_ratio));
  const snap = (side: number) => Math.floor(side / 16) * 16;
  return { width: snap(Math.sqrt(area * ratio)), height: snap(Math.sqrt(area / ratio)) };
}

/** The job that a submit asks for, or the `detail` of its 422. */
export async function readBflJob(model: string, body: unknown) {
  const [schema, credits] = MODELS[model] ?? [EDITORS[model]];
  const refuse = (type: string, field: unknown) => ({
    detail: [{ type, loc: ['body', field], msg: 'Input is not valid', input: body }],
  });
  const { data: fields, error } = schema.safeParse(body);
  if (error) {
    const [issue] = error.issues;
    return issue.code === 'unrecognized_keys'
      ? refuse('extra_forbidden', issue.keys[0])
      : refuse('value_error', issue.path[0]);
  }
  if (model in EDITORS) return readEdit(fields, refuse);
  const { width, height } = sizeOf(model, fields);
  if (width * height > 4 * MP) return refuse('value_error', 'width');

  const references = Object.entries(fields)
    .flatMap(([name, value]) => (/^(input_image|image_prompt|images)/.test(name) ? value : []))
    .map((text) => Buffer.from(String(text), 'base64'));
  let inputMp = 0;
  let pixels = width * height;
  for (const reference of references) {
    const size = await measure(reference);
    if (!size || (fields.images && Math.min(size.width, size.height) < 256)) return refuse('value_error', 'image');
    inputMp += Math.ceil((size.width * size.height) / MP);
    pixels += size.width * size.height;
  }
  if (model.startsWith('flux-2') && pixels > 9 * MP) return refuse('value_error', 'input_image');
  return {
    prompt: String(fields.prompt),
    seed: fields.seed as number | undefined,
    format: (fields.output_format ?? 'jpeg') as 'jpeg' | 'png' | 'webp',
    credits: credits({ outputMp: Math.ceil((width * height) / MP), inputMp, fields }),
    width,
    height,
    references,
  };
}
