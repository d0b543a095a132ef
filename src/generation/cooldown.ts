import type { Refusal } from '../coordination/coordinator.ts';
import { MagicimgError } from '../core/errors.ts';
import type { ProviderFailure } from '../providers/provider.ts';
import { DAY_MS } from './budget.ts';
import type { Generation } from './generation.ts';

// After a failure that may have been billed, the picture is not retried for a while.
// Otherwise one embedded URL that always fails would empty the budget.

const COOLDOWNS_MS = [60_000, 3_600_000, DAY_MS];

/** A failure that cost nothing needs no cooldown. */
export function refusalAfter(failure: ProviderFailure, generation: Generation, now: number): Refusal | undefined {
  const { recipe, strikes = 0 } = generation;
  const moderated = failure.kind === 'moderated';
  if (failure.costMicros === 0 && !moderated) return undefined;
  return {
    recipe,
    code: moderated ? 'moderated' : 'provider_failed',
    message: failure.message,
    strikes: strikes + 1,
    until: now + (moderated ? DAY_MS : (COOLDOWNS_MS[strikes] ?? DAY_MS)),
  };
}

export function refusalError({ code, message, until }: Refusal, now: number): MagicimgError {
  if (code === 'moderated') return new MagicimgError(code, message);
  const pause = `Since each try may be billed, this picture is not retried until ${new Date(until).toISOString()}.`;
  return new MagicimgError(code, `${message} ${pause}`, { retryAfterSeconds: Math.ceil((until - now) / 1000) });
}
