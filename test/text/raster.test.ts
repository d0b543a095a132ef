import { expect, it } from 'vitest';
import { builtInFont } from '../../src/text/font.ts';
import { Paragraph } from '../../src/text/paragraph.ts';
import { differenceFromSvg } from './compare.ts';

it.each([
  [12, 0.08],
  [48, 0.03],
  [120, 0.015],
])("draws at %i pixels what sharp's SVG renderer draws", async (size, share) => {
  const line = new Paragraph([await builtInFont()], 'Wägfi @8%, Жζ').line();
  expect(await differenceFromSvg(line, size)).toBeLessThan(share);
});
