import type { Provider } from '../descriptor.ts';
import { KINDS, MODELS } from './models.ts';
import { connect } from './wire.ts';

export const flux = {
  family: 'flux',
  name: 'Black Forest Labs',
  settings: {
    apiKey: { name: 'BFL_API_KEY', type: 'apiKey', about: 'Black Forest Labs, for FLUX.' },
    baseUrl: {
      name: 'BFL_BASE_URL',
      type: 'url',
      about: 'Another region or a gateway, such as https://api.eu.bfl.ai.',
      default: 'https://api.bfl.ai',
      example: 'https://api.eu.bfl.ai',
    },
    model: { name: 'FLUX_MODEL', type: 'lowerCaseId', about: 'What model=flux means.', default: 'flux-2-pro' },
  },
  kinds: KINDS,
  models: MODELS,
  // BFL allows 24 active tasks.
  maxCalls: 20,
  limits: (_entry, timing) => ({ timeoutMs: timing.taskMs }),
  connect,
} as const satisfies Provider;
