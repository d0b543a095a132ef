/** @import { Info, Problem, Recipe } from './types.ts' */
import { queryOf } from './form.js';
import { state, update } from './state.js';
import { saveToken } from './storage.js';

/** The page is always at `<root>demo`, whatever proxy stands before it. */
export const ROOT = new URL('.', location.href).href;
/** What a current browser sends for an `<img>`. */
export const AS_IMAGE = { Accept: 'image/avif,image/webp,*/*' };
export const PATIENCE_MS = 15 * 60_000;

/** @param {Problem} problem */
export const failure = (problem) => Object.assign(new Error(problem.message), { problem });

/** @param {unknown} error @returns {Problem} */
export function problemOf(error) {
  if (error instanceof Error && 'problem' in error) return /** @type {Problem} */ (error.problem);
  return { code: 'unreachable', title: 'No answer', message: 'The server could not be reached.' };
}

/** Whether the work may be going on although its request has ended. @param {unknown} error */
export const mayGoOn = (error) => ['still_generating', 'unreachable'].includes(problemOf(error).code);

/** Names the likely cause if an upload failed at about Traefik's default limit, or later. @param {RequestInit} init @param {number} started */
function failIfCut({ body }, started) {
  if (!(body instanceof Blob) || Date.now() - started < 55_000) return;
  const flag = '--entrypoints.<name>.transport.respondingtimeouts.readtimeout=300s';
  const message = `The upload was cut. The server allows 300 seconds, but Traefik only 60 unless it has the flag ${flag}.`;
  throw failure({ code: 'unreachable', title: 'No answer', message });
}

/** @param {string} path @param {RequestInit} [init] */
export async function request(path, init = {}) {
  const started = Date.now();
  const response = await fetch(path, {
    cache: 'no-store',
    signal: AbortSignal.timeout(30_000),
    ...init,
    headers: { ...(state.token && { Authorization: `Bearer ${state.token}` }), ...init.headers },
  }).catch((error) => {
    failIfCut(init, started);
    throw error;
  });
  if (response.ok) return response;
  const body = await response.json().catch(() => undefined);
  if (!body?.code) {
    if ([408, 499, 502, 504].includes(response.status)) failIfCut(init, started);
    const message = `Something between this page and the server answered with status ${response.status}.`;
    throw failure({ code: response.status === 413 ? 'too_large' : 'unreachable', title: 'No answer', message });
  }
  const retryAfter = Number(response.headers.get('Retry-After'));
  const problem = { code: body.code, title: body.error, message: body.message, retryAfter };
  // A spent daily budget says when to come back. The request's own cost limit does not.
  if (body.code === 'budget_exhausted' && !retryAfter)
    Object.assign(problem, { code: 'over_limit', title: 'Over the price shown' });
  if (body.code === 'unauthorized') problem.message = 'The server does not accept this token.';
  if (body.code === 'unauthorized' && state.token) {
    saveToken('');
    update({ token: '', usage: undefined, signIn: { problem } });
  }
  throw failure(problem);
}

/** @template T @param {string} path @param {RequestInit} [init] @returns {Promise<T>} */
export const json = async (path, init) => (await request(path, init)).json();

/** Never spends. @param {Recipe} recipe @returns {Promise<Info>} */
export const infoOf = (recipe) => json(`info?${queryOf(recipe)}`);

/**
 * Pictures are shown by digest alone: an `<img>` of `image?…` could buy one. An `<img>` sends no token, so a server
 * that allows only presets gives it only the original.
 * @param {string} digest @param {string} query
 */
export const byDigest = (digest, query) => `images/${digest}${state.models?.presetsOnly ? '' : `?${query}`}`;

/** @param {string} digest */
export const thumbnail = (digest, side = 400) => byDigest(digest, `w=${side}&h=${side}&fit=inside`);

/**
 * Asks each second until there is an answer, and rides out a short loss of the connection.
 * @template T @param {() => Promise<T | undefined>} ask @returns {Promise<T>}
 */
export async function poll(ask) {
  for (let lost = 0, end = Date.now() + PATIENCE_MS; Date.now() < end; ) {
    try {
      const answer = await ask();
      if (answer) return answer;
      lost = 0;
    } catch (error) {
      if (!['unreachable', 'busy'].includes(problemOf(error).code) || ++lost > 30) throw error;
    }
    await new Promise((resolve) => setTimeout(resolve, 1000));
  }
  throw failure({ code: 'still_generating', title: 'Still no picture', message: 'Nothing came in 15 minutes.' });
}
