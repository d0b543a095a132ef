import type { Failure } from '../../../api/routes/wanted.ts';
import { withApi } from '../../connect.ts';
import { titleOf } from '../../find-picture.ts';
import { count, minute, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { fetchList } from './fetch-list.ts';

function describe(failure: Failure): string {
  const { key, model, code, message, cure, lastAt } = failure;
  return table([
    ['picture', titleOf(failure)],
    ['key', key],
    ['failed', `${count(failure.count, 'time')}, last at ${minute(lastAt)} UTC, with ${model} (${code})`],
    ['cause', message],
    ['cure', cure],
  ]);
}

export function failures(options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    const { failures: failed } = await fetchList(api, 'listFailures');
    if (options.json) printJson(failed);
    else if (failed.length === 0) tell(`No picture in ${api.name} has failed lately.`);
    else print(failed.map(describe).join('\n\n'));
  });
}
