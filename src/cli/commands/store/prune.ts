import { renditionsSchema } from '../../../api/schemas.ts';
import { withApi } from '../../connect.ts';
import { count, megabytes, print, printJson } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export function prune(options: Flags): Promise<void> {
  const { dryRun = false, json } = options;
  return withApi(options, async (api) => {
    const found = await api.json('admin/renditions', renditionsSchema);
    const { files, bytes } =
      dryRun || found.files === 0 ? found : await api.json('admin/renditions', renditionsSchema, { method: 'DELETE' });
    if (json) return printJson({ dryRun, files, bytes });
    const what = `${count(files, 'rendition')} (${megabytes(bytes)})`;
    print(`${dryRun ? 'Would remove' : 'Removed'} ${what} from ${api.name}.`);
  });
}
