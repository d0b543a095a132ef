import { type Group, namesIn, rowOf, whenAbsent } from '../../src/url/parameters.ts';

export const REFERENCE_PAGE = new URL('../../docs/url.md', import.meta.url);

function table(group: Group) {
  const rows = namesIn(group).map((name) => {
    const { aliases, allowed, about } = rowOf(name);
    const others = aliases ? ` (${aliases.map((alias) => `\`${alias}\``).join(', ')})` : '';
    return `| \`${name}\`${others} | ${allowed} | ${whenAbsent(name)} | ${about} |`;
  });
  return ['| Name | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...rows].join('\n');
}

/** The text of docs/url.md with its three parameter tables written afresh. */
export function withParameterTables(page: string) {
  return (['recipe', 'rendition', 'request'] as const).reduce((text, group) => {
    const place = new RegExp(`(<!-- ${group} parameters -->\n).*?(<!-- end -->)`, 's');
    if (!place.test(text)) throw new Error(`docs/url.md has no marker for the ${group} parameters.`);
    return text.replace(place, (_all, start, end) => `${start}${table(group)}\n${end}`);
  }, page);
}
