import { isUtf8 } from 'node:buffer';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { buildImageQuery } from '../../src/url/build.ts';
import { percentDecode } from '../../src/url/decode.ts';
import { toNfc } from '../../src/url/marks.ts';
import { answer, ROUTES, TOKENS, URL_LIMIT, WELL_FORMED } from './queries.ts';
import { costMs, fuzz, repetitive, TIMEOUT } from './run.ts';

const routes = fc.constantFrom(...Object.keys(ROUTES));

test('any query is refused, or is a request whose own URL has the same key', { timeout: TIMEOUT }, async () => {
  const queries = fc.array(fc.constantFrom(...TOKENS), { maxLength: 12 }).map((parts) => `prompt=a${parts.join('')}`);
  await fuzz('query results', fc.tuple(routes, queries), 1000, ([route, query]) => {
    const request = answer(route, query);
    if (request.key) expect(answer('/image', buildImageQuery(request)).key).toBe(request.key);
  });
});

test('escapes are decoded as the engine would, and else byte by byte', { timeout: TIMEOUT }, async () => {
  const edges = fc.constantFrom(
    0x7f,
    0x80,
    0x8f,
    0x90,
    0x9f,
    0xa0,
    0xbf,
    0xc1,
    0xc2,
    0xe0,
    0xed,
    0xf0,
    0xf4,
    0xf5,
    0xf8,
  );
  await fuzz('escapes', fc.array(fc.oneof(edges, fc.nat(255)), { maxLength: 4 }), 2000, (bytes) => {
    const escaped = Buffer.from(bytes).toString('hex').replace(/../g, '%$&');
    if (isUtf8(Buffer.from(bytes))) expect(percentDecode(escaped)).toBe(decodeURIComponent(escaped));
    else expect(encodeURIComponent(percentDecode(escaped)).toLowerCase()).not.toBe(escaped);
  });
});

test('long runs of marks are normalized as the engine would', { timeout: TIMEOUT }, async () => {
  const marks = Array.from({ length: 0x1f000 }, (_, code) => String.fromCodePoint(code)).filter((each) =>
    /\p{M}/u.test(each),
  );
  const anyMark = fc.nat(marks.length - 1).map((at) => marks[at]);
  const mark = fc.oneof(
    anyMark,
    fc.constantFrom(...'\u0301\u0308\u0316\u0323\u0334\u0344\u0345\u0f73\u0bbe\u0dcf\u0dca'),
  );
  const run = fc.tuple(fc.constantFrom('', ...'aệᾂ가ெ'), fc.array(mark, { minLength: 25, maxLength: 80 }));
  await fuzz('marks', fc.array(run, { maxLength: 3 }), 100, (runs) => {
    const text = runs.flat(2).join('');
    expect(toNfc(text)).toBe(text.normalize('NFC'));
  });
});

// Counting cannot see inside a regular expression. The margin is wide: backtracking at this length costs seconds.
test('no long query takes CPU time of another order than a well-formed one', { timeout: TIMEOUT }, async () => {
  const usual = Math.max(
    2,
    costMs(() => answer('/image', WELL_FORMED)),
  );
  await fuzz('query time', fc.tuple(routes, repetitive(TOKENS, URL_LIMIT)), 60, ([route, text]) => {
    const cost = costMs(() => answer(route, `prompt=a${text}&fallback`), usual * 2);
    expect(cost).toBeLessThan(usual * 40);
    return cost;
  });
});
