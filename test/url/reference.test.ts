import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERRORS } from '../../src/core/errors.ts';
import { PARAMETERS } from '../../src/url/parameters.ts';

const PAGE = new URL('../../docs/url.md', import.meta.url);

function table(group) {
  const rows = Object.entries(PARAMETERS)
    .filter(([, parameter]) => parameter.group === group)
    .map(([name, { aliases, allowed, about, default: fallback }]) => {
      const names = `\`${name}\`${aliases.length > 0 ? ` (${aliases.map((alias) => `\`${alias}\``).join(', ')})` : ''}`;
      return `| ${names} | ${allowed} | ${fallback} | ${about} |`;
    });
  return ['| Name | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

test('the URL reference holds the parameter table (`pnpm test -u` rewrites it)', async () => {
  let page = readFileSync(PAGE, 'utf8');
  for (const group of ['recipe', 'rendition', 'request']) {
    const place = new RegExp(`(<!-- ${group} parameters -->\n).*?(<!-- end -->)`, 's');
    expect(page).toMatch(place);
    page = page.replace(place, (_all, start, end) => `${start}${table(group)}\n${end}`);
  }
  await expect(page).toMatchFileSnapshot('../../docs/url.md');
});

test('the URL reference lists every error', () => {
  const page = readFileSync(PAGE, 'utf8');
  for (const [code, [status]] of Object.entries(ERRORS)) expect(page).toContain(`| ${status} | \`${code}\` |`);
});

test("every parameter's example is allowed", () => {
  for (const [name, { read, example }] of Object.entries(PARAMETERS)) expect(read(example), name).toBeDefined();
});
