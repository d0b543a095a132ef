import type { Entry, Fields, Kind, ModelSpec, Provider } from '../descriptor.ts';
import type { Price } from '../prices.ts';
import { type Abilities, BASIC_ABILITIES, type ModelRequest } from '../provider.ts';
import { GRIDS, type Grid } from '../sizes.ts';
import type { Timing } from '../timing.ts';

function kind(
  name: string,
  abilities: Partial<Abilities>,
  grid: Grid,
  fields: (request: ModelRequest) => Fields,
): Kind {
  return {
    name,
    abilities: { ...BASIC_ABILITIES, ...abilities },
    grid,
    format: 'png',
    fields: (request, { width, height }, { id }) => ({ model: id, size: `${width}x${height}`, ...fields(request) }),
  };
}

const background = ({ recipe }: ModelRequest): Fields =>
  recipe.transparent ? { background: 'transparent', output_format: 'png' } : {};
// Left alone, gpt-image may choose a transparent background for a prompt that sounds like a sticker.
const gptImage = (request: ModelRequest): Fields => ({
  quality: request.recipe.quality,
  background: 'opaque',
  ...background(request),
});
const GPT_IMAGE = { quality: true, transparent: true, maxReferences: 16 };

export const KINDS: Kind[] = [
  { ...kind('gpt-image', GPT_IMAGE, GRIDS.by16, gptImage), masking: 'alpha' },
  { ...kind('gpt-image-1', { ...GPT_IMAGE, res: ['1k'] }, GRIDS.gptImage1, gptImage), masking: 'alpha' },
  kind('dall-e-3', { quality: true, res: ['1k'] }, GRIDS.dallE3, ({ recipe }) => ({
    quality: recipe.quality === 'high' ? 'hd' : 'standard',
    response_format: 'b64_json',
  })),
  {
    ...kind('dall-e-2', { res: ['1k'] }, GRIDS.square, () => ({ response_format: 'b64_json' })),
    maxPromptLength: 1000,
  },
  // Servers disagree on every optional field, so an unknown model is sent none.
  { ...kind('compatible', { maxReferences: 16 }, GRIDS.by64, background), mayBeTransparent: true },
];

const byTokens = (low: number, medium: number, high: number): Price => ({
  textIn: 5,
  imageIn: 8,
  imageOut: 30,
  tokens: { low, medium, high },
});

export const GPT_IMAGE_2_6_PRICE = byTokens(824, 1449, 1756);

export const MODELS: ModelSpec[] = [
  { id: 'gpt-image-2.6-flare', kind: 'gpt-image', price: GPT_IMAGE_2_6_PRICE },
  { id: 'gpt-image-2.6-sunburst', kind: 'gpt-image', price: GPT_IMAGE_2_6_PRICE },
  { id: 'gpt-image-2.5-flare', kind: 'gpt-image', price: byTokens(196, 439, 1756) },
  { id: 'gpt-image-2.5-sunburst', kind: 'gpt-image', price: byTokens(196, 439, 1756) },
  { id: 'gpt-image-2', kind: 'gpt-image', price: byTokens(196, 1756, 7024), retired: '2027-02-10' },
  { id: 'gpt-image-1.5', kind: 'gpt-image-1', retired: true },
  { id: 'gpt-image-1', kind: 'gpt-image-1', retired: true },
  { id: 'gpt-image-1-mini', kind: 'gpt-image-1', retired: true },
  { id: 'dall-e-3', kind: 'dall-e-3', retired: true },
  { id: 'dall-e-2', kind: 'dall-e-2', retired: true },
];

export function limits({ id, kind }: Entry, timing: Timing): ReturnType<Provider['limits']> {
  // An unknown model is taken to be self-hosted, unless it is a gateway's name for one of OpenAI's.
  const name = id.toLowerCase().split('/').at(-1);
  const selfHosted = kind.name === 'compatible' && !MODELS.some((each) => each.id === name);
  // Such a server often draws one picture at a time, and the calls that queue there use up their time limit.
  if (selfHosted) return { timeoutMs: timing.selfHostedMs, maxCalls: 1 };
  // DALL-E is shut down, so whatever still answers to its name may be self-hosted too.
  return { timeoutMs: kind.name.startsWith('dall-e') ? timing.selfHostedMs : timing.generateMs };
}
