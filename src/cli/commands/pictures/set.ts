import { readFile, stat } from 'node:fs/promises';
import { WAITS_FOR_REVIEW } from '../../../api/client/in-review.ts';
import { MAX_UPLOAD_MB, MB } from '../../../core/limits.ts';
import { UserError } from '../../../core/user-error.ts';
import { annotationsSchema, currentVersion, type ImageRecord, PLACEHOLDER } from '../../../records/record.ts';
import { ifPresent } from '../../../storage/volume/disk.ts';
import { type Point, pointText, readPoint } from '../../../url/appearance.ts';
import { withApi } from '../../connect.ts';
import { findPicture } from '../../find-picture.ts';
import { print, printJson, tell } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

type Options = Flags & { focus?: string; alt?: string; file?: string };

function readFocus(text: string): Point | null {
  const point = /^(none)?$/i.test(text) ? null : readPoint(text.replace(/^([^,x]*),([^,x]*)$/i, '$1x$2'));
  if (point !== undefined) return point;
  throw new UserError('--focus must be a point such as 0.5x0.33 (across, then down, each from 0 to 1), or none.');
}

async function readPicture(path: string): Promise<Buffer> {
  const stats = await ifPresent(stat(path));
  if (!stats?.isFile()) throw new UserError(`--file ${path} is not a file.`);
  if (stats.size > MAX_UPLOAD_MB * MB) throw new UserError(`${path} is larger than ${MAX_UPLOAD_MB} MB.`);
  return readFile(path);
}

function describeAnnotations(record: ImageRecord): string {
  const { focus, alt } = currentVersion(record) ?? {};
  return `${record.key} has ${focus ? `the focus ${pointText(focus)}` : 'no focus'} and ${alt ? `the alt text "${alt}"` : 'no alt text'}.`;
}

export async function set(picture: string, options: Options): Promise<void> {
  const { focus, alt, file, json } = options;
  const annotates = focus !== undefined || alt !== undefined;
  if (!annotates && file === undefined) throw new UserError('Give --focus, --alt or --file.');
  const body = { focus: focus === undefined ? undefined : readFocus(focus.trim()), alt };
  // The server checks this too, but only after it has taken the file.
  const fault = annotates && file !== undefined && annotationsSchema.safeParse(body).error?.issues[0];
  if (fault) throw new UserError(`--${fault.path.join('.')}: ${fault.message}.`);
  const bytes = file === undefined ? undefined : await readPicture(file);

  await withApi(options, async (api) => {
    // A picture that was refused, or is damaged, has no record and still takes a file.
    let { key, record, error } = await findPicture(api, picture, options);
    if (bytes) {
      record = await api.call('addVersion', { key, body: bytes });
      if (!json) print(`${key} now shows ${file}.`);
      if (record.review) tell(WAITS_FOR_REVIEW);
      if (record.recipe.model === PLACEHOLDER)
        tell('It replaces a placeholder, and counts as one: with a provider, this URL buys a real picture.');
    }
    if (!record) throw error;
    // After the file, since focus and alt text belong to the current version.
    if (annotates) record = await api.call('annotateImage', { key, body });
    if (json) printJson(record);
    else if (annotates) print(describeAnnotations(record));
  });
}
