import { SHAPES } from '../../url/recipe.ts';
import type { AggregatorSpec } from '../aggregator.ts';

const kind = 'replicate';
const shapes = SHAPES.filter((shape) => shape !== '9:21');

// Replicate reports no cost, so these prices are also what the ledger settles at.
export const MODELS: AggregatorSpec[] = [
  {
    id: 'replicate:black-forest-labs/flux-schnell',
    kind,
    price: 0.003,
    inputs: { aspectRatio: 'aspect_ratio', seed: 'seed' },
    // The default is WebP at quality 80, too lossy for an original.
    fields: { output_format: 'jpg', output_quality: 95 },
  },
  {
    id: 'replicate:prunaai/z-image-turbo',
    kind,
    price: 0.005,
    inputs: { width: 'width', height: 'height', seed: 'seed' },
    fields: { output_format: 'jpg', output_quality: 95 },
    res: ['1k'],
  },
  {
    id: 'replicate:bytedance/seedream-5-lite',
    kind,
    price: 0.035,
    inputs: { aspectRatio: 'aspect_ratio', references: 'image_input' },
    // It draws nothing smaller.
    fields: { size: '2K' },
    res: ['1k', '2k'],
    shapes,
    maxReferences: 14,
  },
  {
    id: 'replicate:google/nano-banana-2.1',
    kind,
    price: { '1k': 0.0336, '2k': 0.0504 },
    inputs: { aspectRatio: 'aspect_ratio', resolution: 'resolution', references: 'image_input' },
    shapes,
    maxReferences: 14,
  },
];
