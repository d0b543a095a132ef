import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { breaksOf } from '../../src/text/breaks.ts';
import { legible } from '../../src/text/characters.ts';
import { fit } from '../../src/text/fit.ts';
import { builtInFont } from '../../src/text/font.ts';
import { Paragraph, svgOf } from '../../src/text/paragraph.ts';

const fonts = [await builtInFont()];
const room = { width: 600, height: 300, largest: 72, smallest: 22 };
const linesOf = (text, changes = {}) =>
  fit(new Paragraph(fonts, text), { ...room, ...changes }).lines.map((line) => line.text);

describe('fitting', () => {
  it('wraps between words and loses none', () => {
    const text = 'A lighthouse on a cliff at dusk, gouache, soft light';
    expect(linesOf(text).length).toBeGreaterThan(1);
    expect(linesOf(text).join(' ')).toBe(text);
  });

  it('leaves no word alone on the last line', () => {
    expect(linesOf('one two one two one two', { largest: 60 })).toEqual(['one two one', 'two one two']);
  });

  it('shrinks a long word rather than split it', () => {
    expect(linesOf('Donaudampfschifffahrtsgesellschaft')).toHaveLength(1);
  });

  it('shows a soft hyphen only where a line ends at it', () => {
    expect(linesOf('Donau\u00addampfschiff\u00adfahrtsgesellschaft', { largest: 60 })).toEqual([
      'Donau\u00addampfschiff-',
      'fahrtsgesellschaft',
    ]);
  });

  it.each([
    ['words', 'a fox in snow '.repeat(30).trim()],
    ['one word', 'W'.repeat(400)],
  ])('cuts %s to the room, with an ellipsis', (_, text) => {
    const block = fit(new Paragraph(fonts, text), { ...room, height: 100 });
    expect(block.lines.at(-1).text).toMatch(/\w…$/);
    expect(block.size).toBeCloseTo(22, 0);
  });

  it('keeps any text inside any room, and gives the renderer nothing but paths', () => {
    const texts = fc.oneof(fc.string({ maxLength: 200, size: 'max' }), fc.string({ unit: 'binary' }), fc.lorem());
    const side = fc.integer({ min: 1, max: 1200 });
    const holds = (given, width, height) => {
      const text = legible(fonts, given);
      if (!text) return;
      const block = fit(new Paragraph(fonts, text), { ...room, width, height });
      expect(block.width).toBeLessThan(width + 0.001);
      expect(block.height).toBeLessThan(height + 0.001);
      for (const line of block.lines)
        expect(svgOf(line, block.size)).toMatch(/^<g [^<>N]+>(<path transform="[^"N]+" d="[MLQCZ\d ,-]+"\/>)*<\/g>$/);
    };
    fc.assert(fc.property(texts, side, side, holds), { numRuns: 25 });
  });
});

it.each([
  ['我们喜欢冬天，狐狸（动物）。', '我们|喜欢|冬天，|狐狸|（动物）。'],
  ['สวัสดีประเทศไทย', 'สวัสดี|ประเทศไทย'],
  ['well-known 3.5 km\u00a0away', 'well-|known |3.5 |km\u00a0away'],
])('may break %s as %s', (text, pieces) => {
  const breaks = breaksOf(text);
  expect(breaks.map((end, index) => text.slice(breaks[index - 1], end)).join('|')).toBe(pieces);
});
