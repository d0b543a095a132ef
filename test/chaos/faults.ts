import type { Billed, FakeBfl, FakeOpenai } from '../fakes/index.ts';
import type { Chance } from './chance.ts';
import { PACE } from './pace.ts';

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
  /** How many of its polls and downloads were scripted to fail. */
  troubles: number;
  failure: 'ended' | 'moderated' | 'lost' | undefined;
}

function failureOf({ fault, bytes }: Billed): Payment['failure'] {
  if (fault === 'moderated') return 'moderated';
  if (ENDED.includes(fault)) return 'ended';
  return fault || bytes === NOT_A_PICTURE ? 'lost' : undefined;
}

/** Makes a share of the calls fail, and troubles the polls and downloads of the rest. */
export function scriptFaults(
  fakes: { bfl: FakeBfl; openai: FakeOpenai },
  { draw, between, pick }: Chance,
  onBflCall: (prompt: string) => void,
) {
  const attempts = new Map<string, number>();
  const billed = new Map<string, { at: number; troubles: number }[]>();
  let unbilled = 0;

  function stepFor(provider: Payment['provider'], name: string) {
    const roll = draw(`${name} roll`) / PACE.failingShare;
    // A rude client needs a picture that is still being drawn.
    const delayMs = name.includes(' rude ') ? 2500 : between(`${name} delay`, 100, PACE.longestCallMs);
    if (roll < 0.5) return { fault: pick(name, UNBILLED) };
    if (roll < 0.9) return { fault: pick(name, BILLED[provider]), delayMs };
    if (roll < 1) return { bytes: NOT_A_PICTURE, delayMs };
    if (provider === 'openai') return { delayMs };
    const troubles = (what: string) =>
      Array.from({ length: between(`${name} ${what}`, ...PACE.troubles) }, (_, nth) =>
        pick(`${name} ${what} ${nth}`, WIRE),
      );
    return { delayMs, polls: troubles('polls'), downloads: troubles('downloads') };
  }

  for (const provider of ['bfl', 'openai'] as const) {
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
      if (provider === 'bfl') onBflCall(prompt);
      return step;
    });
  }

  /** Both sets of books, oldest first. */
  function readBooks(): Payment[] {
    const notes = structuredClone(billed);
    return (['bfl', 'openai'] as const)
      .flatMap((provider) =>
        fakes[provider].books.map((call) => {
          const note = notes.get(`${provider} ${call.prompt}`).shift();
          return { ...call, ...note, provider, failure: failureOf(call) };
        }),
      )
      .sort((a, b) => a.at - b.at);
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
