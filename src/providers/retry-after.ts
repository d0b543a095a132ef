import type { IncomingHttpHeaders } from 'node:http';

export const MAX_WAIT_MS = 24 * 3600 * 1000;
const UNIT_MS: Record<string, number> = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };

function number(text = ''): number | undefined {
  return /^\d+(\.\d+)?$/.test(text) ? Number(text) : undefined;
}

/** OpenAI and Google write durations as Go does: `20ms`, `1.5s`, `6m0s`. */
export function durationMs(text = ''): number | undefined {
  if (text.length > 40 || !/^(\d+(\.\d+)?(h|ms|m|s))+$/.test(text)) return undefined;
  const parts = [...text.matchAll(/([\d.]+)([a-z]+)/g)];
  return parts.reduce((sum, [, amount, unit = '']) => sum + Number(amount) * (UNIT_MS[unit] ?? 0), 0);
}

/** Every form of HTTP date begins with a weekday and is in GMT, though the oldest does not say so. */
function dateMs(text = ''): number | undefined {
  const time = /^[a-z]{3,9},? /i.test(text) ? Date.parse(/GMT|UTC/.test(text) ? text : `${text} GMT`) : Number.NaN;
  return Number.isNaN(time) ? undefined : time;
}

/** How long a reply asks its client to wait, at most a day. Undefined if it does not say. */
export function retryAfterMs(headers: IncomingHttpHeaders = {}): number | undefined {
  const header = (name: string): string | undefined => [headers[name]].flat()[0]?.trim();

  function standard(text: string | undefined): number | undefined {
    const seconds = number(text);
    if (seconds !== undefined) return seconds * 1000;
    const date = dateMs(text);
    // A date is measured on the sender's own clock, which may differ from ours.
    return date === undefined ? undefined : date - (dateMs(header('date')) ?? Date.now());
  }

  function untilReset(): number | undefined {
    const waits = ['images', 'requests', 'tokens']
      .filter((limit) => header(`x-ratelimit-remaining-${limit}`) === '0')
      .flatMap((limit) => durationMs(header(`x-ratelimit-reset-${limit}`)) ?? []);
    return waits.length > 0 ? Math.max(...waits) : undefined;
  }

  const wait =
    number(header('retry-after-ms')) ??
    number(header('x-ms-retry-after-ms')) ??
    standard(header('retry-after')) ??
    // LiteLLM passes on the provider's headers under this prefix.
    standard(header('llm_provider-retry-after')) ??
    untilReset();
  return wait === undefined ? undefined : Math.min(MAX_WAIT_MS, Math.max(0, Math.ceil(wait)));
}
