import { AS_ADMIN } from '../app.ts';

export const SIGNING_SECRET = 'a-signing-secret-for-tests';
const DIGEST = 'ab'.repeat(32);

/** Every recipe parameter, with aliases, odd spellings, and names that are ignored. */
const QUERIES = [
  'prompt=a+fox',
  'prompt=%20A%20%20Fox%0A',
  'prompt=cafe%CC%81+%F0%9F%A6%8A',
  'prompt=salt+&+pepper',
  'prompt=100%+sure',
  'prompt=a+fox&amp;seed=3',
  'prompt=a+fox&utm_source=mail&nologo=true',
  ...['model=flux', 'model=openai', 'model=FLUX-2-PRO', 'model=placeholder', 'seed=0', 'seed=42', 'ar=16:9']
    .concat(['ar=1.78', 'ar=32:18', 'w=800', 'w=800&h=600', 'width=1200&height=630', 'size=512x768', 'w=300&h=301'])
    .concat(['quality=low', 'quality=high', 'quality=hd', 'res=2k', 'transparent=true', 'transparent', 'dpr=2&w=10'])
    .concat(['format=png&q=50&fit=contain', `ref=${'0'.repeat(64)}`])
    .map((more) => `prompt=a+fox&${more}`),
];

const SIGNED = { secret: SIGNING_SECRET };
const EVERYTHING = {
  model: 'openai',
  seed: 7,
  ar: '16:9',
  quality: 'high',
  res: '2k',
  transparent: true,
  ref: [DIGEST],
};
const CLIENT_CALLS = [
  ['imageUrl', '', { prompt: 'a fox' }],
  ['imageUrl', 'https://img.example.com/', { prompt: 'café & 100% #1 🦊', width: 800, height: 600 }],
  [
    'imageUrl',
    '/pictures',
    { prompt: 'a fox', ...EVERYTHING, width: 80, dpr: 2, fit: 'contain', format: 'png', q: 60 },
  ],
  ['imageUrl', '/pictures', { prompt: 'a fox', ar: 1.78, fallback: true, seed: 0, model: 'auto' }],
  ['imageUrl', '', { prompt: 'a fox', ...EVERYTHING }, SIGNED],
  ['imageUrl', '', { prompt: 'a fox' }, { ...SIGNED, expires: 2_000_000_000 }],
  ['imageUrl', '', { prompt: 'a fox' }, { secret: `${SIGNING_SECRET},an-older-signing-secret` }],
  ['imageUrl', '', { prompt: 'a fox' }, { secret: '' }],
  ['imageUrl', '', { prompt: 'a fox', widht: 800 }],
  ['imageAttributes', '/pictures', { prompt: 'a fox', ar: '5:4', width: 400 }],
  ['imageAttributes', '', { prompt: 'a fox', width: 1200, height: 630, format: 'jpeg' }, SIGNED],
  ['imageAttributes', '', { prompt: 'a fox', ar: '9:16', height: 3000 }],
  ['imageAttributes', '', { prompt: 'a fox', ar: '16:9', width: 800, widths: [1600, 400, 9000] }],
  ['imageAttributes', '', { prompt: 'a fox' }],
];

/** The key and signature of each query, from an offline server that has `SIGNING_SECRET`. */
export async function keyResults({ json }) {
  const results = {};
  for (const query of QUERIES) {
    const { key, sig, code } = await json(`/info?${query}`, { headers: AS_ADMIN });
    results[query] = code ? { code } : { key, sig };
  }
  return results;
}

export function clientResults(client) {
  const results = {};
  for (const [name, ...args] of CLIENT_CALLS) {
    const call = `${name}(${JSON.stringify(args).slice(1, -1).replaceAll('"', "'")})`;
    try {
      results[call] = client[name](...args);
    } catch (error) {
      results[call] = { throws: error.code };
    }
  }
  return results;
}
