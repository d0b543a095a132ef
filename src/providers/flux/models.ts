import type { Fields, Kind, ModelSpec } from '../descriptor.ts';
import { type Abilities, BASIC_ABILITIES, type ModelRequest } from '../provider.ts';
import { GRIDS } from '../sizes.ts';

function kind(name: string, abilities: Partial<Abilities>, fields: Kind['fields'], more?: Partial<Kind>): Kind {
  return { name, abilities: { ...BASIC_ABILITIES, ...abilities }, grid: GRIDS.by16, format: 'jpeg', fields, ...more };
}

const seeded = ({ seed }: ModelRequest): Fields => ({ seed, output_format: 'jpeg' });
const shaped = ({ recipe }: ModelRequest): Fields => ({ aspect_ratio: recipe.ar, resolution: recipe.res });
const encoded = ({ references }: ModelRequest): string[] => references.map(({ bytes }) => bytes.toString('base64'));
const listed = (request: ModelRequest): Fields => (request.references.length > 0 ? { images: encoded(request) } : {});
const numbered = (request: ModelRequest, name: string): Fields =>
  Object.fromEntries(encoded(request).map((image, index) => [index === 0 ? name : `${name}_${index + 1}`, image]));

// PNG, since JPEG's blocks would show beside the exact pixels that are pasted back.
const edited = (request: ModelRequest): Fields => ({
  seed: request.seed,
  output_format: 'png',
  ...numbered(request, 'image'),
  ...(request.mask && { mask: request.mask.toString('base64') }),
  ...request.margins,
});
const EDITOR = { grid: GRIDS.by32, format: 'png', needsMask: true } as const;

export const KINDS = [
  kind(
    'flux-2',
    { seed: true, maxReferences: 8 },
    (request, size) => ({ ...size, ...seeded(request), ...numbered(request, 'input_image') }),
    { maxMegapixels: 9 },
  ),
  // With grounding left on, a visitor's prompt would start web searches.
  kind('flux-3', { maxReferences: 10 }, (request) => ({ ...shaped(request), grounding: false, ...listed(request) })),
  kind('flux-3-klein', { seed: true, maxReferences: 10 }, (request) => ({
    ...shaped(request),
    ...seeded(request),
    ...listed(request),
  })),
  kind('flux-3.1', { quality: true, maxReferences: 10 }, (request, size) => ({
    ...size,
    mode: request.recipe.quality === 'low' ? 'fast' : 'quality',
    ...listed(request),
  })),
  kind('flux-kontext', { seed: true, res: ['1k'], maxReferences: 4 }, (request) => ({
    aspect_ratio: request.recipe.ar,
    ...seeded(request),
    ...numbered(request, 'input_image'),
  })),
  kind(
    'flux-1',
    { seed: true, res: ['1k'], maxReferences: 1 },
    (request, size) => ({ ...size, ...seeded(request), ...numbered(request, 'image_prompt') }),
    { grid: GRIDS.by32 },
  ),
  kind('flux-ultra', { seed: true, maxReferences: 1 }, (request) => ({
    aspect_ratio: request.recipe.ar,
    ...seeded(request),
    ...numbered(request, 'image_prompt'),
  })),
  kind('flux-fill', { seed: true, maxReferences: 1 }, edited, { ...EDITOR, masking: 'white' }),
  kind('flux-expand', { seed: true, maxReferences: 1 }, edited, { ...EDITOR, masking: 'margins' }),
];

export const MODELS: ModelSpec[] = [
  { id: 'flux-2-pro', kind: 'flux-2', price: { firstMp: 0.03, furtherMp: 0.015 } },
  { id: 'flux-2-max', kind: 'flux-2', price: { firstMp: 0.07, furtherMp: 0.03 } },
  { id: 'flux-2-flex', kind: 'flux-2', price: { firstMp: 0.05, furtherMp: 0.05 } },
  { id: 'flux-2-klein-4b', kind: 'flux-2', price: { firstMp: 0.014, furtherMp: 0.001 }, maxReferences: 4 },
  { id: 'flux-2-klein-9b', kind: 'flux-2', price: { firstMp: 0.015, furtherMp: 0.002 }, maxReferences: 4 },
  { id: 'flux-3-image', kind: 'flux-3', price: { '1k': 0.048, '2k': 0.1 } },
  { id: 'flux-3-image-klein', kind: 'flux-3-klein', price: { '1k': 0.009, '2k': 0.014 } },
  { id: 'flux-3.1-image', kind: 'flux-3.1', price: { '1k': { low: 0.015, medium: 0.03, high: 0.03 }, '2k': 0.28 } },
  { id: 'flux-kontext-pro', kind: 'flux-kontext', price: 0.04 },
  { id: 'flux-kontext-max', kind: 'flux-kontext', price: 0.08, maxCalls: 5 },
  { id: 'flux-pro-1.1', kind: 'flux-1', price: 0.04 },
  { id: 'flux-pro-1.1-ultra', kind: 'flux-ultra', price: 0.06 },
  { id: 'flux-dev', kind: 'flux-1', price: 0.025 },
  { id: 'flux-pro-1.0-fill', kind: 'flux-fill', price: 0.05 },
  { id: 'flux-pro-1.0-expand', kind: 'flux-expand', price: 0.05 },
  { id: 'flux-pro', kind: 'flux-1', retired: true },
];
