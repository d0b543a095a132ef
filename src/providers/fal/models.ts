import { SHAPES } from '../../url/recipe.ts';
import type { AggregatorSpec } from '../aggregator.ts';
import type { Price } from '../prices.ts';

const kind = 'fal';
const SIZED = { size: 'image_size', seed: 'seed' };
const byMegapixel = (usd: number): Price => ({ firstMp: usd, furtherMp: usd });

export const MODELS: AggregatorSpec[] = [
  { id: 'fal:fal-ai/flux/schnell', kind, price: byMegapixel(0.003), inputs: SIZED },
  { id: 'fal:fal-ai/z-image/turbo', kind, price: byMegapixel(0.005), inputs: SIZED },
  {
    id: 'fal:fal-ai/flux-2/turbo',
    kind,
    price: byMegapixel(0.008),
    inputs: { ...SIZED, references: 'image_urls' },
    withReferences: 'fal-ai/flux-2/turbo/edit',
    // A side may have 2048 pixels, which only the square keeps to at 2k.
    res: ['1k'],
    maxReferences: 4,
  },
  {
    id: 'fal:google/nano-banana-2.1',
    kind,
    // Reported as "about $0.04" at 1k. Google charges half as much again at 2k.
    price: { '1k': 0.05, '2k': 0.075 },
    inputs: { aspectRatio: 'aspect_ratio', resolution: 'resolution', references: 'image_urls' },
    shapes: SHAPES.filter((shape) => shape !== '9:21'),
    withReferences: 'google/nano-banana-2.1/edit',
    maxReferences: 14,
  },
];
