/** @import { Filter } from './types.ts' */

// The gallery's addresses are `#gallery?model=…&state=…`, `#gallery/review`, `#gallery/wanted` and `#gallery/failures`.
// The query before the `#` belongs to the form in Create.

const NAMES = /** @type {const} */ (['q', 'state', 'model', 'style', 'from', 'to']);

/** Empty for the pictures. Undefined outside the gallery. */
export const sectionName = () => /^#gallery\/?(\w*)/.exec(location.hash)?.[1];

export function readFilter() {
  const given = new URLSearchParams(location.hash.replace(/^[^?]*/, ''));
  return /** @type {Filter} */ (Object.fromEntries(NAMES.map((name) => [name, given.get(name) ?? ''])));
}

/** The same query serves the address and `GET /admin/images`. @param {Partial<Filter>} filter */
export const filterQuery = (filter) =>
  String(new URLSearchParams(NAMES.flatMap((name) => (filter[name] ? [[name, filter[name]]] : []))));

/** @param {Partial<Filter>} filter @param {boolean} replaces Whether it takes the place of this entry in the history. */
export function writeFilter(filter, replaces) {
  const query = filterQuery(filter);
  const hash = `#gallery${query && `?${query}`}`;
  if (hash === location.hash) return;
  if (replaces) location.replace(hash);
  else location.assign(hash);
}
