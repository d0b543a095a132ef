import { Api } from '../../../api/client/api.ts';
import { CONFLICTS } from '../../../records/merge.ts';
import { withApi } from '../../connect.ts';
import { localBackend } from '../../local.ts';
import { count, megabytes, print, printJson, table, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';
import { copyStore, type Report } from './copy.ts';
import { copyTexts, type TextReport } from './copy-texts.ts';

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

function showTexts({ copied, conflicts, failed, unchanged }: TextReport, dryRun: boolean): void {
  const rows = [
    ...(dryRun ? copied.map(({ action, id, title }) => [action, id, title]) : []),
    ...conflicts.map(({ id, title }) => ['conflict', id, title]),
    ...failed.map(({ id, message }) => ['failed', id, message]),
  ];
  if (rows.length > 0) print(table(rows));
  print(`${dryRun ? 'Would copy' : 'Copied'} ${count(copied.length, 'text')}; ${unchanged} already there.`);
}

export async function pushOrPull(direction: 'push' | 'pull', options: Options): Promise<void> {
  const { server, dryRun = false, replace = false, json } = options;
  const report = await withApi({ server }, async (remote) => {
    const local = new Api(await localBackend({ offline: true, folderOnly: true }));
    const [source, target] = direction === 'push' ? [local, remote] : [remote, local];
    tell(`From ${source.name} to ${target.name}`);
    try {
      const pictures = await copyStore(source, target, { dryRun, replace });
      return { ...pictures, texts: await copyTexts(source, target, { dryRun, replace }) };
    } finally {
      await local.close();
    }
  });
  if (json) printJson(report);
  else show(report);
  const { texts } = report;
  if (texts && !json) showTexts(texts, dryRun);
  if (texts?.conflicts.length)
    tell(
      'The receiving side has another text, or a damaged one. --replace makes the copied one current, and keeps both.',
    );
  if (texts?.conflicts.length || texts?.failed.length) process.exitCode = 1;
  for (const reason of new Set(report.conflicts.map((conflict) => conflict.reason)))
    tell(CONFLICTS[reason].replace('Replacing', '--replace'));
  if (report.conflicts.length + report.failed.length > 0) process.exitCode = 1;
}
