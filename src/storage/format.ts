import { z } from 'zod';
import { StartupError } from '../core/errors.ts';
import { type Files, FORMAT_MARKER } from './files.ts';
import { parseJson } from './store.ts';

const FORMAT = 1;

const README = `These pictures were paid for, and cannot be made again. Do not delete this folder.

It is the store of a magicimg server. To back it up, copy it whole with rsync or tar.
Only renditions/ is a cache, and may be deleted at any time.
`;

/** Marks a new store, and refuses one that this release cannot read. */
export async function checkFormat(files: Files, place: string): Promise<void> {
  const marker = await files.read(FORMAT_MARKER);
  if (!marker) {
    await files.create('README.txt', Buffer.from(README));
    const ours = await files.create(FORMAT_MARKER, Buffer.from(`${JSON.stringify({ format: FORMAT })}\n`));
    return ours ? undefined : checkFormat(files, place);
  }
  const format = parseJson(z.object({ format: z.number() }), marker)?.format;
  if (format === FORMAT) return;
  throw new StartupError([
    format !== undefined && format > FORMAT
      ? `The store in ${place} has format ${format}, which is newer than this release reads (${FORMAT}). Upgrade magicimg.`
      : `${FORMAT_MARKER} in ${place} is damaged, or is not magicimg's. Restore it from a backup, or use another place.`,
  ]);
}
