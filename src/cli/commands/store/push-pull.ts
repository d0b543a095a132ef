import { Api } from '../../../api/client/api.ts';
import { CONFLICTS } from '../../../records/merge.ts';
import { withApi } from '../../connect.ts';
import { localBackend } from '../../local.ts';
import { count, megabytes, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { copyStore, type Report } from './copy.ts';

type Options = Flags & { server: string; replace?: boolean };

function show({ dryRun, copied, conflicts, failed, unchanged, placeholders, bytes }: Report): void {
  const rows = [
    ...(dryRun ? copied.map(({ action, id, title }) => [action, id, title]) : []),
    ...conflicts.map(({ id, title, reason }) => ['conflict', id, `${title} (${reason.replaceAll('_', ' ')})`]),
    ...failed.map(({ id, message }) => ['failed', id, message]),
  ];
  if (rows.length > 0) print(table(rows));
  const uploads = copied.filter(({ action }) => action === 'upload').length;
  const what = `${count(copied.length - uploads, 'picture')} and ${count(uploads, 'upload')} (${megabytes(bytes)})`;
  const rest = [
    `${unchanged} already there`,
    placeholders > 0 && `${count(placeholders, 'placeholder')} left out`,
    conflicts.length > 0 && `${count(conflicts.length, 'conflict')} left unchanged`,
    failed.length > 0 && `${failed.length} failed`,
  ];
  print(`${dryRun ? 'Would copy' : 'Copied'} ${what}; ${rest.filter(Boolean).join(', ')}.`);
}

export async function pushOrPull(direction: 'push' | 'pull', options: Options): Promise<void> {
  const { server, dryRun = false, replace = false, json } = options;
  const report = await withApi({ server }, async (remote) => {
    const local = new Api(await localBackend({ offline: true, folderOnly: true }));
    const [source, target] = direction === 'push' ? [local, remote] : [remote, local];
    tell(`From ${source.name} to ${target.name}`);
    return copyStore(source, target, { dryRun, replace }).finally(() => local.close());
  });
  if (json) printJson(report);
  else show(report);
  for (const reason of new Set(report.conflicts.map((conflict) => conflict.reason)))
    tell(CONFLICTS[reason].replace('Replacing', '--replace'));
  if (report.conflicts.length + report.failed.length > 0) process.exitCode = 1;
}
