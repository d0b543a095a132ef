import { expect, test } from 'vitest';
import { projectWith } from '../manifest/project.ts';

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
