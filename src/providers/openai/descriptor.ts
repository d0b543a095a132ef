import type { Provider } from '../descriptor.ts';
import { KINDS, limits, MODELS } from './models.ts';
import { connect, OPENAI_BASE_URL } from './wire.ts';

export const openai = {
  family: 'openai',
  name: 'OpenAI',
  settings: {
    apiKey: { name: 'OPENAI_API_KEY', type: 'apiKey', about: 'OpenAI, for the gpt-image models.' },
    baseUrl: {
      name: 'OPENAI_BASE_URL',
      type: 'url',
      about: 'Any OpenAI-compatible server. Another URL counts as a provider even without an API key.',
      default: OPENAI_BASE_URL,
      example: 'http://localai:8080/v1',
    },
    model: {
      name: 'OPENAI_MODEL',
      type: 'id',
      about: 'What model=openai means. With another OPENAI_BASE_URL it may be any id.',
      default: 'gpt-image-2.6-flare',
    },
  },
  kinds: KINDS,
  models: MODELS,
  ownServer: { name: 'The OpenAI-compatible server', models: (id) => [{ id, kind: 'compatible' }] },
  // OpenAI limits pictures a minute, by account, and answers 429 past that.
  maxCalls: 16,
  limits,
  connect,
} as const satisfies Provider;
