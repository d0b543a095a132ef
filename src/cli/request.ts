import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode, MagicimgError } from '../errors.ts';
import { errorSchema } from '../http/schemas.ts';
import { parseJson } from '../store/store.ts';
import type { Backend, Call } from './backend.ts';
import { NoAnswer, UserError } from './failure.ts';

const RETRIES = 4;
const LONGEST_PAUSE_SECONDS = 60;
/** How long a picture that is still being made is waited for. */
export const PATIENCE_MS = 20 * 60_000;

async function errorOf({ name }: Backend, response: Response): Promise<Error> {
  const { status, headers } = response;
  const body = parseJson(errorSchema, await response.text());
  const retryAfter = headers.get('retry-after') ?? '';
  const retryAfterSeconds = /^\d+$/.test(retryAfter) ? Number(retryAfter) : undefined;
  if (body?.code === 'unauthorized')
    return new MagicimgError(body.code, `${name} does not accept this ADMIN_TOKEN. Set the one that it runs with.`);
  if (body) return new MagicimgError(body.code, body.message, { retryAfterSeconds });
  const answered = `${name} answered ${status}, and not in magicimg's words.`;
  if (status === 413) return new UserError(`${answered} A proxy in front must allow bodies of 50 MB.`);
  if (status === 429) return new MagicimgError('rate_limited', answered, { retryAfterSeconds });
  if (status >= 500) return new NoAnswer(`${answered} A proxy in front may not be reaching the server.`);
  return new UserError(`${answered} Check the URL, with its path prefix, and any proxy in front.`);
}

/** Asks until there is an answer, within bounds, and throws any that is not a success. */
export async function request(backend: Backend, path: string, call: Call = {}): Promise<Response> {
  // Every other request means the same when it is sent twice.
  const repeatable = !path.endsWith('/regenerate');
  const deadline = Date.now() + PATIENCE_MS;
  for (let failures = 0; ; ) {
    try {
      const response = await backend.send(path, call);
      if (response.ok) return response;
      throw await errorOf(backend, response);
    } catch (error) {
      const waiting = hasCode(error, 'still_generating');
      const passing = error instanceof NoAnswer || hasCode(error, 'busy', 'rate_limited');
      const again = waiting || (passing && ++failures <= RETRIES);
      const seconds = (error instanceof MagicimgError ? error.retryAfterSeconds : undefined) ?? 2 ** failures / 8;
      if (!repeatable || !again || seconds > LONGEST_PAUSE_SECONDS || Date.now() > deadline) throw error;
      await sleep(waiting ? 500 : seconds * 1000);
    }
  }
}
