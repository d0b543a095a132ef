import { describe, expect, test } from 'vitest';
import { parseImageQuery, parsePairs, parseRenditionQuery, withoutUnreadable } from '../../src/url/parse.ts';
import { pollinationsPairs } from '../../src/url/pollinations.ts';
import { splitQuery } from '../../src/url/query.ts';

describe('a URL as people and proxies write it', () => {
  test.each([
    'w=800&prompt=a%20fox&transparent=true',
    'PROMPT=a+fox&Width=800PX&Transparent=YES',
    'prompt=+a%09%0D%0A%C2%A0fox%EF%BB%BF%00&w=0800&transparent=on',
    'prompt=a+fox&w=799.5&transparent=1&h=&seed=&style=',
    'prompt=a+fox&transparent&w=400&dpr=2',
    'prompt=a+fox&amp;w=800&amp;amp;transparent',
    'prompt=a+fox&amp&w=800&amp&amp&transparent',
    'prompt=a+fox&amp%3Bw=800&amp%3bamp%3Btransparent=true',
    'prompt=a+fox&&1712345678&fallback&TRANSPARENT&size=800x800',
    'utm_source=x&fbclid=1&t=2&__proto__=3&prompt=a+fox&w=800&transparent&stray',
    'prompt=a+fox&prompt=a%20fox&w=800&width=800px&transparent&transparent=1',
  ])('%s', (query) => {
    expect(parseImageQuery(query)).toEqual(parseImageQuery('prompt=a+fox&w=800&transparent=true'));
  });

  test.each([
    ['100%', '100%'],
    ['100%+sure+%zz+%2', '100% sure %zz %2'],
    ['%2520+%2B', '%20 +'],
    ['caf%E9', 'café'],
    ['caf%C3%A9+caf%E9+%C3', 'café café Ã'],
    ['it%92s+%96+%805', 'it’s – €5'],
    ['%C0%AF+%ED%A0%80', 'À¯ í €'],
    ['B&W', 'B&W'],
    ['salt%20&%20pepper&w=8', 'salt & pepper'],
    ['salt+&amp;+pepper', 'salt & pepper'],
    ['salt+&amp&+pepper', 'salt & pepper'],
    ['a&b&&12&c&w=8&d', 'a&b&c'],
    ['ink&style', 'ink&style'],
    ['E=mc2', 'E=mc2'],
    ['%F0%9F%91%A9%E2%80%8D%F0%9F%9A%80', '👩‍🚀'],
  ])('the prompt %s is %s', (written, prompt) => {
    expect(parseImageQuery(`prompt=${written}`).recipe.prompt).toBe(prompt);
  });

  test('a prompt is measured in code points, after cleaning', () => {
    expect(parseImageQuery(`prompt=++${'e\u0301'.repeat(2000)}${'🦊'.repeat(2000)}++`).recipe.prompt).toHaveLength(
      6000,
    );
    expect(() => parseImageQuery(`prompt=${'a'.repeat(4001)}`)).toThrow('prompt must be 1 to 4000');
  });
});

test.each([
  ['', '1:1', undefined, undefined],
  ['w=800', '1:1', 800, 800],
  ['w=800&h=600', '4:3', 800, 600],
  ['w=800&h=600&ar=9x16', '9:16', 800, 600],
  ['w=1000&ar=5:4', '4:3', 1000, 800],
  ['h=100&ratio=1.78', '16:9', 178, 100],
  ['w=533.33&aspect=16/9&dpr=1.5', '16:9', 800, 450],
  ['w=8&aspect_ratio=16+:+9', '16:9', 8, 5],
  ['w=1.4&h=1', '4:3', 1, 1],
  ['w=4096&h=1', '21:9', 4096, 1],
  ['ar=1.154', '1:1', undefined, undefined],
  ['ar=1.155', '4:3', undefined, undefined],
  ['ar=0.867', '1:1', undefined, undefined],
  ['ar=0.01&dpr=4', '9:21', undefined, undefined],
])('%s has the shape %s and the size %s by %s', (query, ar, width, height) => {
  expect(parseImageQuery(`prompt=a&${query}`)).toMatchObject({ recipe: { ar }, rendition: { width, height } });
});

test('a number as quality means q', () => {
  expect(parseImageQuery('prompt=a&quality=70&quality=hd')).toMatchObject({
    recipe: { quality: 'high' },
    rendition: { q: 70 },
  });
});

test.each([
  ['prompt=+%0A', /^prompt is required/],
  ['prompt=a&prompt=b', /^prompt is given twice/],
  ['prompt=a&w=10&size=20x20', /^w is given twice/],
  ['prompt=a&q=10&quality=20', /^q is given twice/],
  ['prompt=a&w=4097', /^w must be 1 to 4096/],
  ['prompt=a&w=2049&dpr=2', /^w must be 1 to 4096/],
  ['prompt=a&w=4000&ar=9:16', /^h must be 1 to 4096.*7111/],
  ['prompt=a&w=0.4', /^w must be/],
  ['prompt=a&height=-1', /^height \(h\) must be/],
  ['prompt=a&w=1e3', /^w must be/],
  ['prompt=a&w=50%', /^w must be/],
  ['prompt=a&size=800', /^size must be/],
  ['prompt=a&dpr=5', /^dpr must be a number from 1 to 4/],
  ['prompt=a&seed=4294967296', /^seed must be .* 0 to 4294967295/],
  ['prompt=a&seed=-1', /^seed must be/],
  ['prompt=a&ar=16:0', /^ar must be/],
  ['prompt=a&ar=1:2:3', /^ar must be/],
  ['prompt=a&quality=best', /^quality must be low/],
  ['prompt=a&quality=101', /^quality \(q\) must be/],
  ['prompt=a&res=4k', /^res must be 1k or 2k/],
  ['prompt=a&transparent=maybe', /^transparent must be/],
  ['prompt=a&ref=https://example.com/a.png', /^ref must be .*never a URL/],
  ['prompt=a&model=a%0Aseed=1', /^model must be/],
  ['prompt=a&fit=constructor', /^fit must be/],
  ['prompt=a&f=gif', /^f \(format\) must be/],
  ...['negative', 'negative_prompt', 'steps'].map((name) => [`prompt=a&${name}=1`, new RegExp(`^${name} is reserved`)]),
])('%s is refused', (query, message) => {
  expect(() => parseImageQuery(query)).toThrow(
    expect.objectContaining({ code: 'invalid_request', message: expect.stringMatching(message) }),
  );
});

test.each([
  ['', undefined, { format: 'original' }],
  ['t=1&prompt=x&seed=no&style=y', undefined, { format: 'original' }],
  ['', 'jpg', { format: 'jpeg', width: undefined }],
  ['w=100', undefined, { format: 'auto', width: 100, height: undefined }],
  ['w=160&ar=16:9&quality=50', 'webp', { format: 'webp', width: 160, height: 90, q: 50 }],
])('a digest with the query "%s" and the extension %s', (query, extension, rendition) => {
  expect(parseRenditionQuery(query, extension)).toMatchObject(rendition);
});

test.each([
  ['a%20fox', 'model=gptimage&seed=-1', 'prompt=a+fox&model=openai&seed=4294967295'],
  ['a+fox', 'model=flux&seed=99999999999999999999', 'prompt=a%2Bfox&seed=1661992959'],
  ['a', 'width=512&nologo=true&enhance&negative_prompt=b', 'prompt=a&w=512&h=1024'],
  ['a', 'height=768&width=', 'prompt=a&w=1024&h=768'],
  ['a', 'width=1280&height=720', 'prompt=a&w=1280&h=720'],
])("Pollinations' /prompt/%s?%s", (text, query, same) => {
  expect(parsePairs(pollinationsPairs(text, query))).toEqual(parseImageQuery(same));
});

test.each([
  ['format=webp&w=8', 'format=webp&w=8'],
  ['format=jpg&fm=JPEG&f=', 'format=jpg&fm=JPEG&f='],
  ['format=gif&w=x', 'w=x'],
  ['format=webp&w=8&fm=png', 'w=8'],
  ['format=webp&w=8&fm=gif', 'w=8'],
])('a lenient parameter counts only when it has one readable value: %s', (query, kept) => {
  expect(withoutUnreadable(splitQuery(query), ['format'])).toEqual(splitQuery(kept));
});
