import { expect, test } from 'vitest';
import { projectWith } from '../manifest/project.ts';
import { magicimg } from './run.ts';

// A process prints each warning once, so each command gets a misspelling of its own.
test.each([
  ['DAILY_BUDGET_UDS', ['get', 'a fox', '--width', '16']],
  ['DAILY_BUGDET_USD', ['build']],
  ['DIALY_BUDGET_USD', ['list']],
])('a misspelt %s is a warning in %j', async (name, args) => {
  const project = projectWith('targets: {fox.txt: {content: a fox}}', { '.env': `${name}=1\n` });
  const { code, stderr } = await project.run(...args);
  expect([code, stderr]).toEqual([0, expect.stringMatching(`warning: ${name} .*Rename it to DAILY_BUDGET_USD`)]);
});

test.each([
  [{ DAILY_BUDGET: '1' }, ['At most $5.00 is spent a day.']],
  [{ DAILY_BUDGET_USD: 'five' }, []],
])('with %j, doctor fails, and names a budget only if one would apply', async (env, messages) => {
  const { ok, checks } = (await magicimg(['doctor', '--offline', '--json'], { env })).json();
  const budget = checks.filter(({ name }) => name === 'budget').map(({ message }) => message);
  expect([ok, budget]).toEqual([false, messages]);
});
