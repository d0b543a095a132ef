import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describe } from '../../src/providers/models.ts';
import { KINDS, MODELS } from '../../src/providers/registry.ts';
import { QUALITIES } from '../../src/url/recipe.ts';
import { recipeOf, startupFaults } from './setup.ts';

const page = ['models', 'providers']
  .map((name) => readFileSync(new URL(`../../docs/${name}.md`, import.meta.url), 'utf8'))
  .join('\n');

function row(entry) {
  const { abilities, price } = describe(entry);
  const prices = (res) => {
    if (!abilities.res.includes(res)) return 'no';
    const each = QUALITIES.map((quality) => Math.ceil(price(recipeOf({ res, quality }), []) / 1000) / 1000);
    return new Set(each).size === 1 ? each[0] : each.join(' / ');
  };
  const id = `\`${entry.id}\`${entry.retired ? ` (until ${entry.retired})` : ''}`;
  const extras = ['seed', 'quality', 'transparent', 'mask', 'outside'].filter((name) => abilities[name]).join(', ');
  return `| ${[id, `\`${entry.kind.name}\``, prices('1k'), prices('2k'), abilities.maxReferences, extras].join(' | ')} |\n`;
}

test('the table of models is current', () => {
  const [, table] = /^\| Model .*\n.*\n((?:\|.*\n)*)/m.exec(page);
  const rows = MODELS.filter((entry) => entry.retired !== true).map(row);
  const unpadded = (text) => text.replace(/ +/g, ' ');
  expect(unpadded(table)).toBe(unpadded(rows.join('')));
});

test('the page names every kind and every retired model', () => {
  const names = [...KINDS.keys(), ...MODELS.map((entry) => entry.id)];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});

test('its examples of MODELS_FILE load', () => {
  const examples = [...page.matchAll(/```json\n([^`]*)|^MODELS_FILE='(.*)'$/gm)].map(
    ([, file, inline]) => file ?? inline,
  );
  expect(examples).toHaveLength(4);
  for (const MODELS_FILE of examples) expect(startupFaults({ MODELS_FILE })).toEqual([]);
});
