import { aggregatorKind, ENTRY_FIELDS } from '../aggregator.ts';
import type { Provider } from '../descriptor.ts';
import { GRIDS } from '../sizes.ts';
import { MODELS } from './models.ts';
import { connect } from './wire.ts';

export const openrouter = {
  family: 'openrouter',
  name: 'OpenRouter',
  settings: {
    apiKey: { name: 'OPENROUTER_API_KEY', type: 'apiKey', about: "OpenRouter, for many vendors' models." },
    baseUrl: {
      name: 'OPENROUTER_BASE_URL',
      type: 'url',
      about: 'A gateway in front of OpenRouter.',
      default: 'https://openrouter.ai/api/v1',
    },
    model: {
      name: 'OPENROUTER_MODEL',
      type: 'id',
      about: 'What model=openrouter means.',
      default: 'openrouter:bytedance-seed/seedream-5-0-flash',
    },
  },
  // OpenRouter chooses the pixels and may clamp the shape, so every shape is priced as a square, the dearest.
  kinds: [aggregatorKind('openrouter', GRIDS.square)],
  models: MODELS,
  entryFields: ENTRY_FIELDS,
  maxCalls: 16,
  limits: (_entry, timing) => ({ timeoutMs: timing.thinkingMs }),
  connect,
} as const satisfies Provider;
