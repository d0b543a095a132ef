import fc from 'fast-check';
import { expect, test } from 'vitest';
import { MagicimgError } from '../../src/core/errors.ts';
import { clientOf } from '../../src/http/client-address.ts';
import { negotiate } from '../../src/http/headers.ts';
import { answer, ROUTES, TOKENS, URL_LIMIT } from '../fuzz/queries.ts';
import { repetitive } from '../fuzz/run.ts';

/** Two marks are out of order if the engine swaps them. It then moves one past all that came before in its run. */
function marksMoved(text, normalize) {
  let moved = 0;
  for (const [run] of text.matchAll(/\p{M}{100,}/gu)) {
    const pairs = [...run].map((mark, at, marks) => (marks[at - 1] ?? '') + mark);
    const swapped = new Set([...new Set(pairs)].filter((pair) => normalize.call(pair, 'NFD') !== pair));
    if (swapped.size > 0) moved += run.length ** 2;
  }
  return moved;
}

/** Counts the costly steps of `run`: errors made, strings split off, and marks that the engine has to sort. */
function workOf(run) {
  const work = { errors: 0, pieces: 0, marksMoved: 0 };
  const { normalize, split } = String.prototype;
  const parent = Object.getPrototypeOf(MagicimgError);
  Object.setPrototypeOf(
    MagicimgError,
    new Proxy(parent, {
      construct(...args) {
        work.errors++;
        return Reflect.construct(...args);
      },
    }),
  );
  String.prototype.normalize = function (form) {
    work.marksMoved += marksMoved(this, normalize);
    return normalize.call(this, form);
  };
  String.prototype.split = function (...args) {
    const pieces = split.apply(this, args);
    work.pieces += pieces.length;
    return pieces;
  };
  try {
    run();
  } finally {
    Object.assign(String.prototype, { normalize, split });
    Object.setPrototypeOf(MagicimgError, parent);
  }
  return work;
}

const WORST_KNOWN = [
  '&w=x'.repeat(16_000),
  '&'.repeat(URL_LIMIT),
  `${Array.from({ length: 7000 }, (_, at) => `&w=x${at}`).join('')}&fallback`,
  '%CC%81'.repeat(5000) + '%CC%96'.repeat(5000),
  `&size=${'x'.repeat(URL_LIMIT)}`,
];

test('a URL of the greatest length makes at most one error, and no work that grows faster than its pieces', () => {
  const routes = Object.keys(ROUTES);
  const examples = routes.flatMap((route) => WORST_KNOWN.map((text) => [route, text]));
  const property = fc.property(fc.constantFrom(...routes), repetitive(TOKENS, URL_LIMIT), (route, text) => {
    const work = workOf(() => answer(route, `prompt=a${text}`));
    expect(work.errors).toBeLessThanOrEqual(1);
    expect(work.marksMoved).toBe(0);
    // The query is split twice at most, and a value into a few parts.
    expect(work.pieces).toBeLessThanOrEqual(6 * text.split(/&+/).length + 200);
  });
  fc.assert(property, { seed: 20_261_223, numRuns: 60, examples, endOnFailure: true });
});

test('repeating a piece changes nothing, except within a prompt', () => {
  expect(answer('/image', `prompt=a${'&w=8'.repeat(9000)}`)).toEqual(answer('/image', 'prompt=a&w=8'));
  expect(answer('/image', 'prompt=a&b&&b&w=8&b').recipe.prompt).toBe('a&b&b');
  expect(answer('/image', 'w=8&prompt=a&w=8&b').recipe.prompt).toBe('a');
  expect(answer('/image', 'prompt=a&b&prompt=a&c').refusal).toContain('twice');
});

test('long headers are read only as far as real ones go', () => {
  const junk = ','.repeat(URL_LIMIT);
  const work = workOf(() => {
    expect(negotiate(`image/webp${junk}`, ['avif', 'webp'])).toBe('webp');
    expect(clientOf('127.0.0.1', `${junk}192.0.2.7`, 1)).toBe('192.0.2.7');
    expect(clientOf('127.0.0.1', '1:'.repeat(30_000), 1)).toBe('127.0.0.1');
  });
  expect(work.pieces).toBeLessThan(5000);
});
