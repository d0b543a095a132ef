import type { State } from '../../../manifest/state.ts';
import type { Step } from '../../../manifest/step.ts';
import { count, print, printJson, table } from '../../terminal/output.ts';

/** Reports every output that a build would change or that is a placeholder, and fails if there is one. */
export function showCheck(steps: Step[], state: State, json: boolean | undefined): void {
  const problems = steps.flatMap(({ target: { name }, action, reason }) => {
    if (state.entries.get(name)?.placeholder) return [{ target: name, reason: 'a placeholder' }];
    return action === 'keep' ? [] : [{ target: name, reason }];
  });
  if (problems.length > 0) process.exitCode = 1;
  if (json) printJson({ ok: problems.length === 0, problems });
  else if (problems.length === 0) print(`${count(steps.length, 'output')} checked: all up to date and real.`);
  else {
    print(table([['TARGET', 'WHY'], ...problems.map(({ target, reason }) => [target, reason])]));
    const cure = "Run `magicimg build` with a provider's API key.";
    print(`Out of date or not real: ${problems.length} of ${count(steps.length, 'output')}. ${cure}`);
  }
}
