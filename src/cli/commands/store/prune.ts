import { withApi } from '../../connect.ts';
import { count, megabytes, print, printJson } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export function prune(options: Flags): Promise<void> {
  const { dryRun = false, json } = options;
  return withApi(options, async (api) => {
    const found = await api.call('measureRenditions');
    const { files, bytes } = dryRun || found.files === 0 ? found : await api.call('pruneRenditions');
    if (json) return printJson({ dryRun, files, bytes });
    const what = `${count(files, 'rendition')} (${megabytes(bytes)})`;
    print(`${dryRun ? 'Would remove' : 'Removed'} ${what} from ${api.name}.`);
  });
}
