import { distance } from 'fastest-levenshtein';

/** Other programs' variables, which the rules below would take for misspelt settings. */
const ORDINARY = new Set([
  'ALLOWED_MODES',
  'CACHEDIR',
  'CCACHE_DIR',
  'GEMINI_MODE',
  'GEMINI_MODELS',
  'HTTP_PROXIES',
  'HTTPS_PROXIES',
  'LOGLEVEL',
  'LOG_LEVELS',
  'MODEL_FILE',
  'OPENAI_MODE',
  'OPENAI_MODELS',
  'OPENAPI_BASE_URL',
  'OPENROUTER_MODELS',
  'REDIS_URLS',
  'S3_BUCKETS',
  'S3_REGIONS',
  'SECRET_DIR',
  'TEXT_MODE',
  'TEXT_MODELS',
  'TEST_MODEL',
  'TRUST_PROXY',
]);
const UNIT = /^(USD|DOLLARS?|CENTS|EUR|[KMG]I?B|BYTES|SIZE|S|MS|SECS?|SECONDS?|MINUTES?|HOURS?|DAYS?)$/;

function swapsNeighbours(typed: string, word: string): boolean {
  if (typed.length !== word.length) return false;
  const at = [...word].findIndex((letter, index) => letter !== typed[index]);
  return typed === `${word.slice(0, at)}${word[at + 1]}${word[at]}${word.slice(at + 2)}`;
}

/** Short words and first letters must match exactly: `FAL` is not `BFL`, and `R2` is not `S3`. */
function isTypoOf(typed: string, word: string): boolean {
  if (typed === word || swapsNeighbours(typed, word)) return true;
  if (typed[0] !== word[0]) return false;
  if (typed === `${word}S` || typed.replace(/Y$/, 'IES') === word) return true;
  if (typed.length >= 3 && word.startsWith(typed)) return true;
  return word.length >= 4 && distance(typed, word) <= (word.length >= 8 ? 2 : 1);
}

function resembles(typed: string[], words: string[]): boolean {
  if (typed.join('') === words.join('')) return true;
  const alike = (these: string[], those: string[]): boolean =>
    these.length === those.length && these.every((each, at) => isTypoOf(each, those[at] ?? ''));
  if (alike(typed, words)) return true;
  // Without its unit or with another, where two words are left to go by.
  if (words.length < 3 || !UNIT.test(words.at(-1) ?? '')) return false;
  return alike(UNIT.test(typed.at(-1) ?? '') ? typed.slice(0, -1) : typed, words.slice(0, -1));
}

/** Gives a function that finds the name which was probably meant. One-word names, such as `PORT`, resemble too much. */
export function nearMissFinder(names: readonly string[]): (typed: string) => string | undefined {
  const known = names.map((name) => ({ name, words: name.split('_') })).filter(({ words }) => words.length > 1);
  const initials = new Set(known.flatMap(({ name }) => [name[0], name[1]]));
  return (typed) => {
    const bare = typed.toUpperCase().replace(/^MAGICIMG[_-]|\.TXT$/g, '');
    if (names.includes(bare)) return bare.includes('_') ? bare : undefined;
    if (ORDINARY.has(bare) || !initials.has(bare[0])) return undefined;
    const typedWords = bare.split(/[\W_]+/).filter(Boolean);
    if (typedWords.length > 5 || bare.length < 7) return undefined;
    return known.find(({ words }) => resembles(typedWords, words))?.name;
  };
}
