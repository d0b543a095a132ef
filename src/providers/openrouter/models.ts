import type { AggregatorSpec } from '../aggregator.ts';
import { NANO_BANANA_PRICE } from '../gemini/models.ts';
import { GPT_IMAGE_2_6_PRICE } from '../openai/models.ts';

const kind = 'openrouter';
const USUAL = { aspectRatio: 'aspect_ratio', references: 'input_references' };

export const MODELS: AggregatorSpec[] = [
  {
    id: 'openrouter:bytedance-seed/seedream-5-0-flash',
    kind,
    price: 0.018,
    inputs: { ...USUAL, resolution: 'resolution', seed: 'seed' },
    maxReferences: 14,
  },
  {
    id: 'openrouter:black-forest-labs/flux.2-klein-4b',
    kind,
    // It costs $0.014 a megapixel, and OpenRouter's size for a shape may begin a second one.
    price: { firstMp: 0.028, furtherMp: 0.014 },
    inputs: { ...USUAL, seed: 'seed' },
    maxReferences: 4,
  },
  {
    id: 'openrouter:google/gemini-nano-banana-2.1',
    kind,
    // No thinking level is sent, so the allowance for thinking does not depend on `quality`.
    price: { ...NANO_BANANA_PRICE, textTokens: { low: 2000, medium: 2000, high: 2000 } },
    inputs: { ...USUAL, resolution: 'resolution' },
    maxReferences: 14,
  },
  {
    id: 'openrouter:openai/gpt-image-2.6-flare',
    kind,
    price: GPT_IMAGE_2_6_PRICE,
    inputs: { ...USUAL, quality: 'quality', background: 'background' },
  },
];
