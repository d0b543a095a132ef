import { WAITS_FOR_REVIEW } from '../../../api/client/in-review.ts';
import { UserError } from '../../../core/user-error.ts';
import type { ImageRecord, Version } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { findRecord } from '../../find-picture.ts';
import { count, print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

/** Finds a version by its number or the start of its digest. The default is the one before the current one. */
function findVersion({ key, current, versions }: ImageRecord, name: string | undefined): Version {
  if (current === null)
    throw new UserError('That picture was deleted with its versions. `magicimg regenerate` buys a new one.');
  // The unpasted version of an edit is restored only by name.
  const shown = versions.filter(({ digest, unpasted }) => !unpasted || digest === current);
  const matches =
    name === undefined
      ? shown.filter((_, at) => shown[at + 1]?.digest === current)
      : versions.filter(({ digest }, at) => (name.length < 6 ? Number(name) === at + 1 : digest.startsWith(name)));
  if (matches[0] && matches.every(({ digest }) => digest === matches[0]?.digest)) return matches[0];
  const cause = name === undefined ? 'There is no earlier version' : `"${name}" does not name one version`;
  throw new UserError(`${cause}. The picture has ${count(versions.length, 'version')}: see \`magicimg list ${key}\`.`);
}

export function restore(picture: string, name: string | undefined, options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    const before = await findRecord(api, picture, options);
    const version = findVersion(before, name?.trim().toLowerCase());
    const record = await api.call('restoreImage', { key: before.key, body: { digest: version.digest } });
    if (options.json) printJson(record);
    else print(`${record.key} now shows version ${before.versions.indexOf(version) + 1}.`);
    if (record.review) tell(WAITS_FOR_REVIEW);
  });
}
