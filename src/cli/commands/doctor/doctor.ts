import { count, print, printJson, table } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export async function doctor(options: Flags): Promise<void> {
  const checks =
    options.server === undefined
      ? await (await import('./local.ts')).checkLocal(options.offline ?? false)
      : await (await import('./remote.ts')).checkServer(options);
  const failures = checks.filter(({ status }) => status === 'fail').length;
  if (options.json) printJson({ ok: failures === 0, checks });
  else {
    print(table(checks.map(({ status, name, message }) => [status === 'fail' ? 'FAIL' : status, name, message])));
    print(failures === 0 ? '\nNothing fails.' : `\n${count(failures, 'check')} failed.`);
  }
  if (failures > 0) process.exitCode = 1;
}
