import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ERRORS } from '../../src/core/errors.ts';
import { PARAMETERS } from '../../src/url/parameters.ts';
import { REFERENCE_PAGE, withParameterTables } from './reference-page.ts';

const page = readFileSync(REFERENCE_PAGE, 'utf8');

test('the URL reference holds the parameter table (`pnpm schema` rewrites it)', () => {
  expect(page).toBe(withParameterTables(page));
});

test('the URL reference lists every error', () => {
  for (const [code, [status]] of Object.entries(ERRORS)) expect(page).toContain(`| ${status} | \`${code}\` |`);
});

test("every parameter's example is allowed", () => {
  for (const [name, { read, example }] of Object.entries(PARAMETERS)) expect(read(example), name).toBeDefined();
});
