import type { Provider } from '../descriptor.ts';
import { KINDS, MODELS } from './models.ts';
import { connect } from './wire.ts';

export const gemini = {
  family: 'gemini',
  name: 'Google Gemini',
  settings: {
    apiKey: { name: 'GEMINI_API_KEY', type: 'apiKey', about: 'Google Gemini, for the Nano Banana models.' },
    baseUrl: {
      name: 'GEMINI_BASE_URL',
      type: 'url',
      about: 'A gateway in front of Gemini.',
      default: 'https://generativelanguage.googleapis.com/v1beta',
    },
    model: {
      name: 'GEMINI_MODEL',
      type: 'lowerCaseId',
      about: 'What model=gemini means.',
      default: 'gemini-nano-banana-2.1',
    },
  },
  kinds: KINDS,
  models: MODELS,
  // Google limits requests a minute, by project, and answers 429 past that.
  maxCalls: 16,
  limits: (_entry, timing) => ({ timeoutMs: timing.thinkingMs }),
  connect,
} as const satisfies Provider;
