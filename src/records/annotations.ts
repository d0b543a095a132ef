import { type Annotations, PLACEHOLDER, type Version } from './record.ts';

// A version's focus and alt text can change after it is stored. Each has the time of its last change, which also
// outlives its removal, so that a copy between stores can tell which side is newer.

const NAMES = ['focus', 'alt'] as const;
type Name = (typeof NAMES)[number];

/** A value with no time is older than any edit, and newer than none. */
function editedMs(version: Version, name: Name): number {
  const time = version[`${name}EditedAt`];
  return time ? Date.parse(time) : version[name] === undefined ? -1 : 0;
}

function withField(version: Version, name: Name, value: Annotations[Name], time: string | undefined): Version {
  const entries = Object.entries({ ...version, [name]: value || undefined, [`${name}EditedAt`]: time });
  return Object.fromEntries(entries.filter(([, each]) => each !== undefined)) as Version;
}

/** Sets the fields that are given. Null removes one. */
export function annotated(version: Version, annotations: Annotations, nowMs: number): Version {
  return NAMES.filter((name) => annotations[name] !== undefined).reduce((result, name) => {
    // An edit is always later than the one that it replaces, even if that came from a clock that runs ahead.
    const time = new Date(Math.max(nowMs, editedMs(version, name) + 1)).toISOString();
    return withField(result, name, annotations[name], time);
  }, version);
}

/** Takes each field from the side that changed it last. Returns `stored` itself if nothing changes. */
export function withNewerAnnotations(stored: Version, incoming: Version | undefined): Version {
  if (!incoming) return stored;
  return NAMES.filter((name) => editedMs(incoming, name) > editedMs(stored, name)).reduce(
    (result, name) => withField(result, name, incoming[name], incoming[`${name}EditedAt`]),
    stored,
  );
}

/** Whether a model may describe it: it is a real picture, and nobody has set or removed its alt text. */
export function lacksAlt(version: Version): boolean {
  return version.model !== PLACEHOLDER && editedMs(version, 'alt') < 0;
}
