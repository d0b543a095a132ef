import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { parseImageQuery } from '../../src/url/parse.ts';
import { keyOf } from '../../src/url/recipe.ts';
import { sign } from '../../src/url/sign.ts';

// This table is the format. Rows may be added; to change one is to lose users' stored pictures.
const PINNED = [
  ['prompt=a+fox', '60f3c2ddf3b4c423bf211b2e78f649cfd34f80e8b6e997706c6ac4e43f8c1a5e'],
  ['prompt=a+fox&w=1600&h=900', '3113701802108174537fbf83bcc00441e5a373b111262df000d0d7eb08ad7a24'],
  ['prompt=A+fox', 'be9ae06e33a4e29ca3906db8fcddbc8b04844272927ece51079fed5b829cd5e1'],
  ['prompt=a+fox&model=BFL', '45ee40e97d81f5acfb747eb3c537fe8af48aee416532a159f00890cd9a7916a5'],
  ['prompt=a+fox&provider=dall-e', '3796fa43632b2f1af04f1cc098ac2881acd9c97e8925ef710bfcbe0281bff04f'],
  ['prompt=a+fox&model=dall-e-3', '24398b6087758f7b7b198ae3be546e191d6f4463a0ebbbc79ca3d79fcd37c3a6'],
  ['prompt=a+fox&model=placeholder', '75819ae4e334169ecfb42f6719b89a5c9a1cd200ec52e46164dbda92166b2408'],
  ['prompt=a+fox&seed=007', 'bb70a93e243b79b6ded42a65d8894e78b9c161600ca3b9dba76ce9446b664a6d'],
  ['prompt=a+fox&ar=7:3', '7ae89142341118f7b2020e3636716eef6e05b727e16d2d5d6225800620704c8a'],
  [
    'prompt=a+fox&quality=standard&res=1K&seed=0&model=auto&ar=1&transparent=no',
    '60f3c2ddf3b4c423bf211b2e78f649cfd34f80e8b6e997706c6ac4e43f8c1a5e',
  ],
  ['prompt=cafe%CC%81+%F0%9F%A6%8A', '3e8890eb8ac0466edec77f8ce1071fbfbb296aabff45070ddda094fe31bc12f2'],
  ['prompt=%93hi%94+%80', '3b48292d9bb0e0ce84af914e6b55dba3e9a8ed5a0e4bd20098aaef04373c6266'],
  ['prompt=salt+&+pepper', '64b661e3641ab65792f2ed6e0ccefd03fa72cc80ab01c97fd1eb4e2e5603465e'],
  ['prompt=a%0Aseed=1', '1c6a4503775ffa9e1dabf8ba17f50ca0fa5a5c4ffb2b8a71a2341bb500a1706a'],
  [
    'transparent&seed=4294967295&res=2k&ref=BBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBBB,aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa&quality=hd&prompt=x&model=FLUX-2-MAX&ar=2/3',
    '2a4135586564a7ef73364f91b334160b1b31d7dfee9fa1a0fa150ae051f0c1cb',
  ],
];

test.each(PINNED)('%s keeps its key', (query, key) => {
  expect(keyOf(parseImageQuery(query).recipe)).toBe(key);
});

test('a signature is the first half of an HMAC over the key and its expiry', () => {
  const [[, key]] = PINNED;
  const hmac = (message) => createHmac('sha256', 'sécret-of-16-chars').update(message).digest('hex').slice(0, 32);
  expect(sign('sécret-of-16-chars', key)).toBe(hmac(key));
  expect(sign('sécret-of-16-chars', key, 1893456000)).toBe(hmac(`${key}:1893456000`));
});
