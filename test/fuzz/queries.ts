import { MagicimgError } from '../../src/core/errors.ts';
import { parseFallback, parseImageQuery, parsePairs, parseRenditionQuery } from '../../src/url/parse.ts';
import { pollinationsPairs } from '../../src/url/pollinations.ts';
import { splitQuery } from '../../src/url/query.ts';
import { keyOf } from '../../src/url/recipe.ts';

export const URL_LIMIT = 64_000;

const NAMES = 'prompt PROMPT w width h size ar dpr q quality seed model ref sig fallback transparent f style x';
export const TOKENS = [
  ...NAMES.split(' ').map((name) => `&${name}=`),
  ...'& & = amp; + . , : x a e 0 1 7 § px % %2 %20 %41 %0a %ff %e2%80 %c3%a9 %ce%a3 %f0%9f%a6%8a'.split(' '),
  ...['&w=x', '&w=1', '&fallback', '&transparent', '&ar=16:9', 'a'.repeat(64)],
  // Combining marks: of three classes, one that decomposes into two, and one that never moves.
  ...['\u0301', '\u0316', '\u0334', '\u0f73', '\u034f'].map(encodeURIComponent),
];

/** The longest that a prompt can make a URL, padded to the limit as a tracking parameter might. */
export const WELL_FORMED = `prompt=${encodeURIComponent('🦊'.repeat(4000))}&w=800&utm=`.padEnd(URL_LIMIT, 'a');

function keyed(request) {
  return { ...request, key: keyOf(request.recipe) };
}

/** What each route does with the text that a visitor chooses. */
export const ROUTES = {
  '/image': (text) => keyed(parseImageQuery(text)),
  '/images/': (text) => parseRenditionQuery(text),
  '/prompt/a?': (text) => keyed(parsePairs(pollinationsPairs('a', text))),
  '/prompt/': (text) => keyed(parsePairs(pollinationsPairs(text, ''))),
};

/** The request, or the refusal with the size of its fallback. Any other error is thrown. */
export function answer(route, text) {
  try {
    return ROUTES[route](text);
  } catch (error) {
    if (!(error instanceof MagicimgError) || error.code !== 'invalid_request') throw error;
    return { refusal: error.message, fallback: parseFallback(splitQuery(route === '/prompt/' ? '' : text)) };
  }
}
