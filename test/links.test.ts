import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { GROUPS } from '../src/api/routes/table.ts';

const ROOT = join(import.meta.dirname, '..');
const PAGES = [
  'README.md',
  'CONTRIBUTING.md',
  'examples/README.md',
  'test/fakes/README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];

const prose = (page: string) => readFileSync(join(ROOT, page), 'utf8').replace(/^ *```.*?^ *```/gms, '');

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (page: string) =>
  [...prose(page).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split('#');
  const target = path ? join(dirname(page), path) : page;
  return existsSync(join(ROOT, target)) && (!anchor || anchorsOf(target).includes(anchor));
}

test('every relative link in the manual leads to a file, and every anchor to a heading', () => {
  const links = PAGES.flatMap((page) => {
    const text = prose(page).replace(/`[^`\n]*`/g, '');
    return [...text.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].map(([, link]) => ({ page, link }));
  });
  expect(links.length).toBeGreaterThan(100);
  expect(links.filter(({ page, link }) => !leadsSomewhere(page, link))).toEqual([]);
});

test('docs/admin.md lists exactly the admin routes', () => {
  const listed = [...prose('docs/admin.md').matchAll(/^\| `([A-Z]+ \/\S+)` \|/gm)].map(([, route]) => route);
  const routes = GROUPS.filter(({ adminToken }) => adminToken === 'required')
    .flatMap(({ routes }) => Object.values(routes))
    .map(({ route }) => route.replace(/\{(\w+)\}/g, '<$1>'));
  expect(listed.sort()).toEqual(routes.sort());
});
