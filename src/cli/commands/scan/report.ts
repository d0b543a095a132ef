import { atMost } from '../../../api/client/spending-limit.ts';
import { dollars } from '../../../core/money.ts';
import { printable } from '../../../core/printable.ts';
import { isPlaceholder, type Picture } from '../../../site/picture.ts';
import { type Site, where } from '../../../site/site.ts';
import type { Unused } from '../../../site/states.ts';
import { count, print, table, tell } from '../../terminal/output.ts';

const MAX_WARNINGS = 20;

export const stateName = (picture: Picture): string => (isPlaceholder(picture) ? 'placeholder' : picture.state);
export const titleOf = ({ recipe, id }: Picture): string => recipe?.prompt.slice(0, 200) ?? `images/${id}`;

export function warn(warnings: string[]): void {
  for (const warning of warnings.slice(0, MAX_WARNINGS)) tell(`Warning: ${printable(warning)}`);
  if (warnings.length > MAX_WARNINGS) tell(`Warning: there are ${warnings.length - MAX_WARNINGS} more like these.`);
}

export function showSkipped({ skipped }: Site): void {
  for (const each of skipped) tell(printable(`Skipped ${where(each)}: ${each.reason}`));
}

export function showPictures(pictures: Picture[]): void {
  const row = (key: string, state: string, price: string, shape: string, title: string): string =>
    printable([key.padEnd(12), state.padEnd(11), price.padEnd(7), shape.padEnd(5), title].join('  '));
  if (pictures.length > 0) print(row('KEY', 'STATE', 'PRICE', 'SHAPE', 'PROMPT'));
  for (const picture of pictures) {
    const { key, estimateUsd, recipe, message, places } = picture;
    const details = [...(message ? [message] : []), ...new Set(places.map(where))];
    const head = row(key.slice(0, 12), stateName(picture), dollars(estimateUsd), recipe?.ar ?? '', titleOf(picture));
    print([head, ...details.map((detail) => `  ${printable(detail)}`)].join('\n'));
  }
}

export function summary({ pageCount }: Site, pictures: Picture[]): string {
  const counts = new Map<string, number>();
  for (const state of pictures.map(stateName)) counts.set(state, (counts.get(state) ?? 0) + 1);
  const states = [...counts].map(([state, number]) => `${number} ${state}`).join(', ');
  const price = atMost(pictures.reduce((sum, { estimateUsd }) => sum + estimateUsd, 0));
  const offer = counts.has('missing') ? ` --buy would get the missing ones for ${price}.` : '';
  const review = counts.has('review') ? ' `magicimg approve <key>` publishes one that waits for review.' : '';
  return `${count(pictures.length, 'picture')} in ${count(pageCount, 'file')}${states && `: ${states}`}.${offer}${review}`;
}

export function showUnused(unused: Unused[]): void {
  if (unused.length > 0) print(table([['KEY', 'PROMPT'], ...unused.map(({ key, prompt }) => [key, prompt])]));
  print(`Found ${count(unused.length, 'stored picture')} that the site does not name. Nothing was deleted.`);
}

/** One item a line, printed as it is made, so that a large site is never one string. */
function printList<T>(name: string, items: T[], shown: (item: T) => object, after: string): void {
  print(`  "${name}": [`);
  for (const [at, item] of items.entries())
    print(`    ${JSON.stringify(shown(item))}${at < items.length - 1 ? ',' : ''}`);
  print(`  ]${after}`);
}

export function showJson({ skipped }: Site, pictures: Picture[], unused: Unused[] | undefined): void {
  const shown = ({ key, state, estimateUsd, places }: Picture): object => {
    return { key, state, estimateUsd, places: places.map(({ file, line, url }) => ({ file, line, url })) };
  };
  print('{');
  printList('pictures', pictures, shown, ',');
  printList('skipped', skipped, ({ file, line, reason }) => ({ file, line, reason }), unused ? ',' : '');
  if (unused) printList('unused', unused, (each) => each, '');
  print('}');
}
