import { setTimeout as sleep } from 'node:timers/promises';
import { MagicimgError } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import { type Model, ProviderFailure } from '../providers/provider.ts';
import type { ProviderLimits } from './provider-limits.ts';

const RETRY_DELAYS_MS = [250, 750];
/** A provider's `Retry-After` is waited out within these bounds. With another provider to ask, only a brief one is. */
const PAUSES = { briefMs: 2000, longestMs: 300_000, totalMs: 900_000, tries: 30 };

/**
 * Makes a call within the provider's limits, and repeats it after a temporary failure that was not billed.
 * Gives undefined if the provider has asked for a pause and the alternative should be tried meanwhile.
 */
export async function callWithRetries<T>(
  limits: ProviderLimits,
  { model, requester, hasAlternative }: { model: Model; requester: Requester; hasAlternative: boolean },
  call: () => Promise<T>,
): Promise<T | undefined> {
  const delays = [...RETRY_DELAYS_MS];
  const deadline = Date.now() + PAUSES.totalMs;
  // A pause may begin while this call waits for its slot.
  const callUnlessPaused = async (): Promise<T | undefined> => {
    if (limits.pauseLeftMs(model) > 0) return undefined;
    return call().catch((failure: unknown) => {
      if (failure instanceof ProviderFailure && failure.retryAfterMs) limits.pause(model, failure.retryAfterMs);
      throw failure;
    });
  };
  for (let refused = 0; ; ) {
    const pauseMs = limits.pauseLeftMs(model);
    if (hasAlternative && (pauseMs > PAUSES.briefMs || (pauseMs > 0 && refused > RETRY_DELAYS_MS.length)))
      return undefined;
    if (pauseMs > 0 && (pauseMs > PAUSES.longestMs || Date.now() + pauseMs > deadline || refused >= PAUSES.tries)) {
      const retryAfterSeconds = Math.ceil(pauseMs / 1000);
      const message = `The provider of ${model.id} takes no more calls for ${retryAfterSeconds} seconds. Try again then.`;
      throw new MagicimgError('busy', message, { retryAfterSeconds });
    }
    await limits.waitOutPause(model, requester);
    try {
      const result = await limits.within(model, requester, callUnlessPaused);
      if (result) return result;
    } catch (failure) {
      if (!(failure instanceof ProviderFailure) || failure.kind !== 'passing') throw failure;
      if (failure.retryAfterMs && refused++ < PAUSES.tries) continue;
      const delay = delays.shift();
      if (delay === undefined) throw failure;
      await sleep(delay * (0.5 + Math.random()));
    }
  }
}
