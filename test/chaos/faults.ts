import { onTestFinished } from 'vitest';
import {
  type Billed,
  startBfl,
  startComfyui,
  startFal,
  startGemini,
  startOpenai,
  startOpenrouter,
  startReplicate,
} from '../fakes/index.ts';
import type { Chance } from './chance.ts';
import { PACE } from './pace.ts';

const NOT_A_PICTURE = Buffer.from('<html>Welcome</html>');
const UNBILLED = ['rate-limited', 'unavailable', 'bad-key', 'no-credit'];
const ENDED = ['task-error', 'task-failed', 'no-card', 'only-text', 'bad-input', 'canceled', 'interrupted'];
const MODERATED = ['moderated', 'blacked-out'];
const COMMON = ['server-error', 'garbage', 'reset', 'moderated'];

/** By family: its fake, whether it has tasks to poll, and the faults that may be billed. */
export const PROVIDERS = {
  flux: {
    start: startBfl,
    hasTasks: true,
    billed: [...COMMON, 'task-not-found', 'task-error', 'task-failed', 'no-card'],
  },
  openai: { start: startOpenai, hasTasks: false, billed: [...COMMON, 'gateway-timeout', 'empty', 'cut-short'] },
  gemini: { start: startGemini, hasTasks: false, billed: [...COMMON, 'cut-short', 'task-error', 'only-text'] },
  openrouter: { start: startOpenrouter, hasTasks: false, billed: [...COMMON, 'cut-short', 'task-error'] },
  fal: {
    start: startFal,
    hasTasks: true,
    billed: [...COMMON, 'task-not-found', 'task-error', 'bad-input', 'blacked-out'],
  },
  replicate: {
    start: startReplicate,
    hasTasks: true,
    billed: [...COMMON, 'task-not-found', 'task-error', 'canceled', 'expired'],
  },
  comfyui: { start: startComfyui, hasTasks: true, isFree: true, billed: ['task-error', 'interrupted'] },
};
export const FAMILIES = Object.keys(PROVIDERS);

/** Every fake by its family, closed after the test, and the settings that point at them. */
export async function startFakes() {
  const started = await Promise.all(Object.values(PROVIDERS).map(({ start }) => start()));
  onTestFinished(async () => void (await Promise.all(started.map((fake) => fake.close()))));
  return {
    fakes: Object.fromEntries(FAMILIES.map((family, index) => [family, started[index]])),
    settings: Object.assign({ PROVIDER_ORDER: FAMILIES.join() }, ...started.map((fake) => fake.settings)),
  };
}

const WIRE = [429, 500, 503, 'reset', 'cut-short'];

/** A line of the providers' books. */
export interface Payment extends Billed {
  provider: string;
  /** When the provider got the call. */
  at: number;
  /** How many of its polls and downloads were scripted to fail. */
  troubles: number;
  failure: 'ended' | 'moderated' | 'lost' | undefined;
}

function failureOf({ fault, bytes }: Billed): Payment['failure'] {
  if (MODERATED.includes(fault)) return 'moderated';
  if (ENDED.includes(fault)) return 'ended';
  return fault || bytes === NOT_A_PICTURE ? 'lost' : undefined;
}

/** Makes a share of the calls fail, and troubles the polls and downloads of the rest. */
export function scriptFaults(
  fakes: Awaited<ReturnType<typeof startFakes>>['fakes'],
  { draw, between, pick }: Chance,
  onTask: (prompt: string) => void,
) {
  const attempts = new Map<string, number>();
  const billed = new Map<string, { at: number; troubles: number }[]>();
  let unbilled = 0;

  function stepFor(provider: Payment['provider'], name: string) {
    const roll = draw(`${name} roll`) / PACE.failingShare;
    const { isFree } = PROVIDERS[provider];
    // A rude client needs a picture that is still being drawn.
    const usualMs = name.includes(' rude ') ? 2500 : between(`${name} delay`, 100, PACE.longestCallMs);
    // The free provider takes one job at a time, and at the others' pace its queue would outlast the run.
    const delayMs = isFree ? usualMs / 10 : usualMs;
    if (roll < 0.5) return { fault: pick(name, isFree ? UNBILLED.filter((each) => each !== 'no-credit') : UNBILLED) };
    if (roll < 0.9) return { fault: pick(name, PROVIDERS[provider].billed), delayMs };
    if (roll < 1) return { bytes: NOT_A_PICTURE, delayMs };
    if (!PROVIDERS[provider].hasTasks) return { delayMs };
    const troubles = (what: string) =>
      Array.from({ length: between(`${name} ${what}`, ...PACE.troubles) }, (_, nth) =>
        pick(`${name} ${what} ${nth}`, WIRE),
      );
    if (isFree) return { delayMs, polls: troubles('polls').slice(0, 1) };
    return { delayMs, polls: troubles('polls'), downloads: troubles('downloads') };
  }

  for (const provider of FAMILIES) {
    fakes[provider].script(({ prompt }) => {
      const name = `${provider} ${prompt}`;
      attempts.set(name, (attempts.get(name) ?? 0) + 1);
      const step = stepFor(provider, `${name} ${attempts.get(name)}`);
      if (UNBILLED.includes(step.fault)) {
        unbilled++;
        return step;
      }
      const troubles = (step.polls?.length ?? 0) + (step.downloads?.length ?? 0);
      billed.set(name, [...(billed.get(name) ?? []), { at: Date.now(), troubles }]);
      if (PROVIDERS[provider].hasTasks) onTask(prompt);
      return step;
    });
  }

  /** All the books, oldest first. */
  function readBooks(): Payment[] {
    const notes = structuredClone(billed);
    return FAMILIES.flatMap((provider) =>
      fakes[provider].books.map((call) => {
        const note = notes.get(`${provider} ${call.prompt}`).shift();
        return { ...call, ...note, provider, failure: failureOf(call) };
      }),
    ).sort((a, b) => a.at - b.at);
  }

  /** Polls and downloads count only once their picture is delivered, since by then the server has met each fault. */
  function injected() {
    const books = readBooks();
    return {
      unbilledCalls: unbilled,
      billedCalls: books.filter(({ failure }) => failure).length,
      pollsAndDownloads: books.reduce((sum, { delivered, troubles }) => sum + (delivered ? troubles : 0), 0),
    };
  }

  return { readBooks, injected };
}
