import { expect, test } from 'vitest';
import { planFor, renditionId } from '../../src/renditions/plan.ts';
import { parseRenditionQuery } from '../../src/url/parse.ts';

// An id is a file name in the disk cache, which outlives an upgrade.
test.each([
  ['w=800&format=webp', 'flux-2-pro', 'd-800x400-cover-q80-xmp.webp'],
  ['size=30x20&dpr=2&fit=contain&q=70', 'placeholder', 'd-60x40-contain-q70.jpeg'],
  ['size=30x20&gravity=top&bg=fff&dl=fox', undefined, 'd-30x20-cover-q80.jpeg'],
  ['format=png&q=5', undefined, 'd-200x100-cover-q100.png'],
])('%s of a picture by %s keeps its released id', (query, model, id) => {
  const asked = parseRenditionQuery(query);
  const picture = { width: 200, height: 100, transparent: false, model };
  expect(renditionId('d', planFor(picture, asked, asked.format))).toBe(id);
});
