import { withNewerAnnotations } from './annotations.ts';
import { type ImageRecord, type Version, withDeleted } from './record.ts';
import { withReview } from './review.ts';

/** Why a record cannot be merged: the pictures differ, or the key is deleted on one side only. */
export type Conflict = 'different' | 'deleted_at_target' | 'deleted_at_source';

export const CONFLICTS: Record<Conflict | 'damaged_at_target', string> = {
  different: 'The two sides show different pictures. Replacing shows the incoming one, and keeps both as versions.',
  deleted_at_target: 'It was deleted on the receiving side. Replacing brings it back.',
  deleted_at_source:
    'It was deleted on the sending side only. A copy never destroys a picture: delete it on the receiving side too.',
  damaged_at_target: 'Its record is damaged on the receiving side. Replacing mends it.',
};

/**
 * The versions of `incoming` that `stored` lacks, each once. One that either side knows as deleted is left out, unless
 * `replace` asks for it: as the picture to show, or as a version of a deleted key that is brought back.
 */
export function newVersions(stored: ImageRecord | undefined, incoming: ImageRecord, replace = false): Version[] {
  // Both show one picture, which is approved here. The other versions would become public unseen, so they come after approval.
  if (incoming.review && stored && !stored.review && stored.current === incoming.current) return [];
  const known = new Set(stored?.versions.map(({ digest }) => digest));
  const bringsKeyBack = replace && stored?.current === null;
  const deleted = new Set([...(incoming.deleted ?? []), ...(bringsKeyBack ? [] : (stored?.deleted ?? []))]);
  if (incoming.current && (replace || !stored)) deleted.delete(incoming.current);
  return incoming.versions.filter(({ digest }) => !deleted.has(digest) && !known.has(digest) && known.add(digest));
}

/** An approval on one side holds for both, but only for the versions that this side has. */
function waitsForReview(stored: ImageRecord, incoming: ImageRecord, added: Version[]): boolean {
  if (!stored.review) return Boolean(incoming.review) && added.length > 0;
  const approved = incoming.review ? [] : incoming.versions.map(({ digest }) => digest);
  return !stored.versions.every(({ digest }) => approved.includes(digest));
}

/** Merges two records of one key, keeping every version of `stored`. Returns `stored` itself if nothing changes. */
export function merge(
  stored: ImageRecord | undefined,
  incoming: ImageRecord,
  replace: boolean,
): ImageRecord | Conflict {
  const added = newVersions(stored, incoming, replace);
  if (!stored) return { ...incoming, versions: added };
  const sent = new Map(incoming.versions.map((version) => [version.digest, version]));
  const kept = stored.versions.map((version) => withNewerAnnotations(version, sent.get(version.digest)));
  const waits = waitsForReview(stored, incoming, added);
  const isSame = waits === Boolean(stored.review) && kept.every((version, at) => version === stored.versions[at]);
  if (stored.current !== incoming.current) {
    if (incoming.current === null) return 'deleted_at_source';
    const wasDeleted = stored.current === null || stored.deleted?.includes(incoming.current);
    if (!replace) return wasDeleted ? 'deleted_at_target' : 'different';
  } else if (added.length === 0 && isSame) return stored;
  const versions = [...kept, ...added].sort((a, b) => Date.parse(a.createdAt) - Date.parse(b.createdAt));
  const deleted = [...(stored.deleted ?? []), ...(incoming.deleted ?? [])].filter(
    (digest) => !added.some((version) => version.digest === digest),
  );
  // `incoming` is spread too, to keep fields from a later release that only it has.
  return withDeleted(withReview({ ...incoming, ...stored, current: incoming.current, versions }, waits), deleted);
}
