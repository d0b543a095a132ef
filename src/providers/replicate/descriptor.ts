import { aggregatorKind, ENTRY_FIELDS } from '../aggregator.ts';
import type { Provider } from '../descriptor.ts';
import { GRIDS } from '../sizes.ts';
import { MODELS } from './models.ts';
import { connect } from './wire.ts';

export const replicate = {
  family: 'replicate',
  name: 'Replicate',
  settings: {
    apiKey: {
      name: 'REPLICATE_API_TOKEN',
      type: 'apiKey',
      about: "Replicate, for many vendors' models, from $0.003 a picture.",
    },
    baseUrl: {
      name: 'REPLICATE_BASE_URL',
      type: 'url',
      about: 'A gateway in front of Replicate.',
      default: 'https://api.replicate.com/v1',
    },
    model: {
      name: 'REPLICATE_MODEL',
      type: 'id',
      about: 'What model=replicate means.',
      default: 'replicate:black-forest-labs/flux-schnell',
    },
  },
  kinds: [aggregatorKind('replicate', GRIDS.by32)],
  models: MODELS,
  entryFields: ENTRY_FIELDS,
  // Their polls then stay within Replicate's 3,000 requests a minute.
  maxCalls: 12,
  limits: (_entry, timing) => ({ timeoutMs: timing.taskMs }),
  connect,
} as const satisfies Provider;
