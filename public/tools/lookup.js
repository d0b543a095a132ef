/** @import { Problem } from '../types.ts' */
import { problemOf } from '../api.js';
import { update } from '../state.js';

const TYPING_MS = 300;
let round = 0;

/** Has every lookup ask again when it is next drawn. */
export function forgetAnswers() {
  round++;
}

export function askAgain() {
  forgetAnswers();
  update();
}

/**
 * Makes a function that a view calls each time it is drawn, for something free that only the server knows.
 * When the question changes, it asks after a pause in the typing, and drops the request before.
 * @template T
 */
export function lookup() {
  let asked = '';
  let timer = 0;
  let controller = new AbortController();
  /** `earlier` is the last answer to any question. @type {{ answer?: T, earlier?: T, problem?: Problem }} */
  let found = {};

  /** @param {string} question @param {(signal: AbortSignal) => Promise<T>} ask */
  return (question, ask) => {
    if (asked === `${round} ${question}`) return found;
    const delayMs = asked.startsWith(`${round} `) ? TYPING_MS : 0;
    asked = `${round} ${question}`;
    found = { earlier: found.earlier };
    clearTimeout(timer);
    controller.abort();
    controller = new AbortController();
    const { signal } = controller;
    timer = setTimeout(async () => {
      const outcome = await ask(AbortSignal.any([signal, AbortSignal.timeout(30_000)])).then(
        (answer) => ({ answer, earlier: answer }),
        (error) => ({ problem: problemOf(error) }),
      );
      if (signal.aborted) return;
      found = outcome;
      update();
    }, delayMs);
    return found;
  };
}
