import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'dotenv';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubtsAbout } from '../../src/config/doubts.ts';
import { checkSettings, SETTING_NAMES } from '../../src/config/settings.ts';
import { readDotenv, readSources } from '../../src/config/sources.ts';
import { scratchFolder } from '../app.ts';
import { costMs, fuzz, repetitive, TIMEOUT } from './run.ts';

const TOKENS = [
  ...SETTING_NAMES.filter((name) => name !== 'SECRETS_DIR').map((name) => `\n${name}=`),
  ...[
    '\n',
    '\n',
    '\r\n',
    ' ',
    ' ',
    '\t',
    '\u00a0',
    'export ',
    'set ',
    '$env:',
    '\nDAILY_BUDGET=',
    '\nS3_§=1',
    '\nport',
  ],
  ...'= : # " " \' ` \\ \\n $ $( ) } ${ % ~ / . , @ ? * _ 1 § a A é “ http://a redis://'.split(' '),
];

function read(folder) {
  const { raw, faults, given } = readSources({ SECRETS_DIR: 'none', HOME: folder }, folder);
  return [...faults, ...checkSettings(raw).faults, ...doubtsAbout(SETTING_NAMES, raw, given)];
}

test("any .env gives the values of dotenv's default parser, and no message quotes one", {
  timeout: TIMEOUT,
}, async () => {
  const folder = scratchFolder();
  const files = fc.array(fc.constantFrom(...TOKENS, '=hunter2'), { maxLength: 25, size: 'max' });
  await fuzz('.env results', files, 300, (parts) => {
    const text = parts.join('');
    writeFileSync(join(folder, '.env'), text);
    const expected = Object.entries(parse(text)).map(([name, value]) => [name.toUpperCase(), value]);
    expect(readDotenv(folder, [])).toEqual(Object.fromEntries(expected));
    expect(read(folder).join()).not.toContain('hunter2');
  });
});

// The margin is wide: backtracking at this length costs seconds.
test('no long .env takes CPU time of another order than a well-formed one', { timeout: TIMEOUT }, async () => {
  const [folder, length] = [scratchFolder(), 64_000];
  const costOf = (text, goodEnough = 0) => {
    writeFileSync(join(folder, '.env'), text);
    return costMs(() => read(folder), goodEnough);
  };
  const usual = Math.max(5, costOf(Array.from({ length: length / 20 }, (_, at) => `APP_NAME_${at}=value\n`).join('')));
  await fuzz('.env time', repetitive(TOKENS, length), 40, (text) => {
    const cost = costOf(text, usual * 2);
    expect(cost).toBeLessThan(usual * 40);
    return cost;
  });
});
