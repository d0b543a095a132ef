import type { Api } from '../../../api/client/api.ts';
import { textPages, textRecordOf } from '../../../api/client/texts.ts';
import { hasCode } from '../../../core/errors.ts';
import { explain } from '../../../core/user-error.ts';
import { currentText } from '../../../records/text.ts';

export interface TextReport {
  copied: { id: string; action: 'add' | 'merge' | 'replace'; title: string }[];
  /** The receiving side has another text under the key, or a damaged one. */
  conflicts: { id: string; title: string }[];
  failed: { id: string; message: string }[];
  unchanged: number;
}

type How = { dryRun: boolean; replace: boolean };
type Outcome = TextReport['copied'][number]['action'] | 'conflict' | 'unchanged' | undefined;

async function copyText(source: Api, target: Api, key: string, { dryRun, replace }: How): Promise<Outcome> {
  const record = await textRecordOf(source, key);
  const current = currentText(record);
  if (!record || !current) return undefined;
  let isDamaged = false;
  const stored = await textRecordOf(target, key).catch((error: unknown) => {
    if (!hasCode(error, 'store_damaged')) throw error;
    isDamaged = true;
    return undefined;
  });
  const differs = isDamaged || (stored?.current ?? current.digest) !== current.digest;
  if (differs && !replace) return 'conflict';
  const known = new Set(stored?.versions.map(({ digest }) => digest));
  const others = record.versions.filter((version) => version !== current && !known.has(version.digest));
  const isCurrentThere = stored?.current === current.digest;
  if (isCurrentThere && others.length === 0) return 'unchanged';
  // One version at a time, so that no request is too large. The current one goes first.
  for (const version of dryRun ? [] : isCurrentThere ? others : [current, ...others]) {
    const body = { ...record, current: version === current ? current.digest : null, versions: [version] };
    await target.call('putText', { key, query: { replace: differs ? 'true' : 'false' }, body });
  }
  return differs ? 'replace' : isCurrentThere ? 'merge' : 'add';
}

/** Copies the texts that `target` lacks. Undefined if `source` has none. */
export async function copyTexts(source: Api, target: Api, how: How): Promise<TextReport | undefined> {
  let report: TextReport | undefined;
  for await (const { texts, faults } of textPages(source)) {
    if (texts.length + faults.length === 0) continue;
    report ??= { copied: [], conflicts: [], failed: [], unchanged: 0 };
    for (const { key, problem } of faults)
      report.failed.push({ id: key, message: `The text is ${problem} in ${source.name}.` });
    for (const { key: id, title } of texts) {
      try {
        const action = await copyText(source, target, id, how);
        if (action === 'unchanged') report.unchanged += 1;
        else if (action === 'conflict') report.conflicts.push({ id, title });
        else if (action) report.copied.push({ id, action, title });
      } catch (error) {
        if (!hasCode(error, 'not_found', 'invalid_request', 'store_damaged', 'too_large', 'busy')) throw error;
        const isOlder = hasCode(error, 'not_found');
        report.failed.push({
          id,
          message: isOlder ? `${target.name} keeps no texts. Upgrade it.` : `${explain(error)}`,
        });
      }
    }
  }
  return report;
}
