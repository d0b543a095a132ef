import { type ConnectOptions, withApi } from '../../../api/client/api.ts';
import { renditionsSchema } from '../../../api/schemas.ts';
import { count, megabytes, print, printJson } from '../../terminal/output.ts';

export function prune({
  dryRun = false,
  json,
  ...options
}: ConnectOptions & { dryRun?: boolean; json?: boolean }): Promise<void> {
  return withApi(options, async (api) => {
    const found = await api.json('admin/renditions', renditionsSchema);
    const { files, bytes } =
      dryRun || found.files === 0 ? found : await api.json('admin/renditions', renditionsSchema, { method: 'DELETE' });
    if (json) printJson({ dryRun, files, bytes });
    else
      print(
        `${dryRun ? 'Would remove' : 'Removed'} ${count(files, 'rendition')} (${megabytes(bytes)}) from ${api.name}.`,
      );
  });
}
