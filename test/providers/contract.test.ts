import { describe, expect, test } from 'vitest';
import { FAMILIES } from '../../src/providers/registry.ts';
import {
  startBfl,
  startComfyui,
  startFal,
  startGemini,
  startOpenai,
  startOpenrouter,
  startReplicate,
} from '../fakes/index.ts';
import { providerContract, type Subject } from './provider.contract.ts';

const passing = ['rate-limited', 'unavailable'];
const rejected = ['bad-key', 'no-credit', 'unknown-model'];
const lost = ['server-error', 'garbage', 'reset'];

const SUBJECTS: Subject[] = [
  {
    family: 'flux',
    start: startBfl,
    onlyModel: 'flux-2-pro',
    keySetting: 'BFL_API_KEY',
    urlSetting: 'BFL_BASE_URL',
    resumes: true,
    reportsCost: true,
    faults: { passing, rejected, lost, ended: ['task-error'], moderated: ['moderated'] },
  },
  {
    family: 'openai',
    start: startOpenai,
    onlyModel: 'gpt-image-2.6-flare',
    keySetting: 'OPENAI_API_KEY',
    urlSetting: 'OPENAI_BASE_URL',
    resumes: false,
    reportsCost: true,
    faults: { passing, rejected, lost, moderated: ['moderated'] },
  },
  {
    family: 'gemini',
    start: startGemini,
    keySetting: 'GEMINI_API_KEY',
    urlSetting: 'GEMINI_BASE_URL',
    resumes: false,
    reportsCost: true,
    faults: {
      passing,
      rejected: [...rejected, 'bad-field', 'no-billing', 'no-prepayment', 'region'],
      lost: [...lost, 'cut-short'],
      ended: ['task-error', 'only-text', 'out-of-tokens'],
      moderated: ['moderated', 'prohibited', 'prompt-blocked'],
    },
  },
  {
    family: 'openrouter',
    start: startOpenrouter,
    keySetting: 'OPENROUTER_API_KEY',
    urlSetting: 'OPENROUTER_BASE_URL',
    resumes: false,
    reportsCost: true,
    faults: {
      passing: [...passing, 'in-flight', 'overloaded'],
      rejected: [...rejected, 'bad-field', 'key-limit'],
      lost: [...lost, 'cut-short'],
      ended: ['task-error', 'late-error'],
      moderated: ['moderated', 'flagged', 'content-policy', 'safety-system', 'vendor-moderated', 'google-moderated'],
    },
  },
  {
    family: 'fal',
    start: startFal,
    keySetting: 'FAL_KEY',
    urlSetting: 'FAL_BASE_URL',
    resumes: true,
    reportsCost: true,
    faults: {
      passing,
      rejected,
      lost: [...lost, 'task-not-found'],
      ended: ['task-error', 'task-timeout', 'model-error', 'cancelled', 'bad-input'],
      moderated: ['moderated', 'moderated-in-words', 'blacked-out'],
    },
  },
  {
    family: 'replicate',
    start: startReplicate,
    keySetting: 'REPLICATE_API_TOKEN',
    urlSetting: 'REPLICATE_BASE_URL',
    resumes: true,
    reportsCost: false,
    faults: {
      passing: [...passing, 'low-credit'],
      rejected: [...rejected, 'bad-field'],
      lost: [...lost, 'task-not-found', 'expired'],
      ended: ['task-error', 'aborted', 'canceled'],
      moderated: ['moderated', 'nsfw'],
    },
  },
  {
    family: 'comfyui',
    start: startComfyui,
    urlSetting: 'COMFYUI_URL',
    resumes: true,
    reportsCost: false,
    faults: {
      passing,
      rejected: ['bad-key'],
      lost: ['server-error'],
      ended: ['task-error', 'out-of-memory', 'interrupted', 'empty'],
    },
  },
];

describe.each(SUBJECTS)('$family', providerContract);

test('every provider is held to the contract', () => {
  expect(SUBJECTS.map(({ family }) => family)).toEqual(FAMILIES);
});
