import type { Billed, FakeBfl, FakeOpenai } from '../fakes/index.ts';
import type { Chance } from './chance.ts';

const NOT_A_PICTURE = Buffer.from('<html>Welcome</html>');
const UNBILLED = ['rate-limited', 'unavailable', 'no-credit'];
const ENDED = ['task-error', 'task-failed', 'no-card'];
const BILLED = {
  bfl: ['server-error', 'garbage', 'reset', 'task-not-found', 'moderated', ...ENDED],
  openai: ['server-error', 'gateway-timeout', 'garbage', 'empty', 'reset', 'cut-short', 'moderated'],
};
const WIRE = [429, 500, 503, 'reset', 'cut-short'];

/** A line of the providers' books. */
export interface Payment extends Billed {
  provider: 'bfl' | 'openai';
  /** When the provider got the call. */
  at: number;
  failure: 'ended' | 'moderated' | 'lost' | undefined;
}

function failureOf({ fault, bytes }: Billed): Payment['failure'] {
  if (fault === 'moderated') return 'moderated';
  if (ENDED.includes(fault)) return 'ended';
  return fault || bytes === NOT_A_PICTURE ? 'lost' : undefined;
}

/** Makes three calls in ten fail, and gives a function that reads both sets of books, oldest first. */
export function scriptFaults(
  fakes: { bfl: FakeBfl; openai: FakeOpenai },
  { draw, between, pick }: Chance,
  onBflCall: (prompt: string) => void,
) {
  const attempts = new Map<string, number>();
  const billedAt = new Map<string, number[]>();

  function stepFor(provider: Payment['provider'], name: string) {
    const roll = draw(`${name} roll`);
    const delayMs = between(`${name} delay`, 100, 2500);
    if (roll < 0.15) return { fault: pick(name, UNBILLED) };
    if (roll < 0.27) return { fault: pick(name, BILLED[provider]), delayMs };
    if (roll < 0.3) return { bytes: NOT_A_PICTURE, delayMs };
    const troubles = (what: string) =>
      Array.from({ length: between(`${name} ${what}`, -2, 2) }, (_, nth) => pick(`${name} ${what} ${nth}`, WIRE));
    return { delayMs, polls: troubles('polls'), downloads: troubles('downloads') };
  }

  for (const provider of ['bfl', 'openai'] as const) {
    fakes[provider].script(({ prompt }) => {
      const name = `${provider} ${prompt}`;
      attempts.set(name, (attempts.get(name) ?? 0) + 1);
      const step = stepFor(provider, `${name} ${attempts.get(name)}`);
      if (UNBILLED.includes(step.fault)) return step;
      billedAt.set(name, [...(billedAt.get(name) ?? []), Date.now()]);
      if (provider === 'bfl') onBflCall(prompt);
      return step;
    });
  }

  return (): Payment[] => {
    const times = structuredClone(billedAt);
    return (['bfl', 'openai'] as const)
      .flatMap((provider) =>
        fakes[provider].books.map((call) => {
          const at = times.get(`${provider} ${call.prompt}`).shift();
          return { ...call, provider, at, failure: failureOf(call) };
        }),
      )
      .sort((a, b) => a.at - b.at);
  };
}
