import { aggregatorKind, ENTRY_FIELDS } from '../aggregator.ts';
import type { Provider } from '../descriptor.ts';
import { GRIDS } from '../sizes.ts';
import { MODELS } from './models.ts';
import { FAL_BASE_URL } from './pricing.ts';
import { connect } from './wire.ts';

export const fal = {
  family: 'fal',
  name: 'fal',
  settings: {
    apiKey: { name: 'FAL_KEY', type: 'apiKey', about: "fal, for many vendors' models, from $0.003 a picture." },
    baseUrl: {
      name: 'FAL_BASE_URL',
      type: 'url',
      about: "A gateway in front of fal's queue. It is also asked for /v1/models/pricing.",
      default: FAL_BASE_URL,
    },
    model: { name: 'FAL_MODEL', type: 'id', about: 'What model=fal means.', default: 'fal:fal-ai/flux/schnell' },
  },
  kinds: [aggregatorKind('fal', GRIDS.by16)],
  models: MODELS,
  entryFields: ENTRY_FIELDS,
  // A new account runs two tasks at once. The others wait in fal's queue, and use up their time limit there.
  maxCalls: 10,
  limits: (_entry, timing) => ({ timeoutMs: timing.taskMs }),
  connect,
} as const satisfies Provider;
