import type { ImageRecord } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { findRecord, titleOf } from '../../find-picture.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export function deletePictures(names: string[], options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    const toDelete = new Map<string, ImageRecord>();
    for (const name of names) {
      const record = await findRecord(api, name, options);
      toDelete.set(record.key, record);
    }
    for (const record of toDelete.values())
      tell(`${titleOf(record)}, with ${count(record.versions.length, 'version')}`);
    await confirm(`Delete ${count(toDelete.size, 'picture')} from ${api.name} for good?`, options);
    const records: ImageRecord[] = [];
    for (const key of toDelete.keys()) {
      records.push(await api.call('deleteImage', { key }));
      if (!options.json) print(`${key} is deleted. Its URLs answer 410 until it is regenerated.`);
    }
    if (options.json) printJson(records);
  });
}
