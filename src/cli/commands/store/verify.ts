import { textPages } from '../../../api/client/texts.ts';
import type { Verified } from '../../../api/schemas.ts';
import { withApi } from '../../connect.ts';
import { count, print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

type Fault = Omit<Verified['faults'][number], 'kind'> & { kind: string };

function line({ kind, id, problem, keys }: Fault): string {
  const users = kind === 'original' && keys.length > 0 ? `, used by ${keys.join(', ')}` : '';
  return `${problem} ${kind} ${id}${users}`;
}

export function verify(options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    const checked = { records: 0, originals: 0, uploads: 0 };
    const faults = new Map<string, Fault>();
    const soFar = (): string =>
      `${count(checked.records, 'record')}, ${count(checked.originals, 'original')} and ${count(checked.uploads, 'upload')}`;
    for await (const page of api.pages('verifyStore', { limit: 1000 })) {
      for (const name of ['records', 'originals', 'uploads'] as const) checked[name] += page.checked[name];
      for (const fault of page.faults) faults.set(line(fault), fault);
      if (page.next) tell(`So far: ${soFar()}`);
    }
    let texts = 0;
    for await (const page of textPages(api)) {
      texts += page.texts.length + page.faults.length;
      for (const { key: id, problem } of page.faults) {
        const fault = { kind: 'text', id, problem, keys: [] };
        faults.set(line(fault), fault);
      }
    }
    const all = texts > 0 ? `${count(texts, 'text')}, ${soFar()}` : soFar();
    if (options.json) printJson({ checked: { ...checked, ...(texts > 0 && { texts }) }, faults: [...faults.values()] });
    else print([...faults.keys(), `Checked ${all} in ${api.name}: ${count(faults.size, 'fault')}.`].join('\n'));
    if (faults.size === 0) return;
    tell('Put those files back from a backup. Failing that, `magicimg regenerate <key>` buys a new picture.');
    if ([...faults.values()].some(({ kind }) => kind === 'text')) tell("For a text, name the manifest's target.");
    process.exitCode = 1;
  });
}
