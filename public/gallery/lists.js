/** @import { ImageRecord, List, Problem } from '../types.ts' */
/** @import { Failure, Filters, Pages, WantedPicture } from './types.ts' */
import { json, problemOf } from '../api.js';
import { update } from '../state.js';

export const MAX_SHOWN = 1000;

/** The last answer of a route, which stays on show while it is asked again. @template T @param {string} path */
function remote(path) {
  let latest = 0;
  const list = {
    /** @type {T | undefined} */
    answer: undefined,
    /** @type {Problem | undefined} */
    problem: undefined,
    isLoading: false,

    async load() {
      const turn = ++latest;
      Object.assign(list, { isLoading: true, problem: undefined });
      update();
      const outcome = await json(path).then(
        (answer) => ({ answer }),
        (error) => ({ problem: problemOf(error) }),
      );
      if (turn !== latest) return;
      Object.assign(list, outcome, { isLoading: false });
      update();
    },
  };
  return list;
}

/** @type {ReturnType<typeof remote<Filters>>} */
export const filters = remote('admin/filters');
/** @type {ReturnType<typeof remote<{ wanted: WantedPicture[] }>>} */
export const wanted = remote('admin/wanted');
/** @type {ReturnType<typeof remote<{ failures: Failure[] }>>} */
export const failures = remote('admin/failures');

/** @type {Pages} */
export const pictures = { query: '', damaged: [], isLoading: false, turn: 0 };
/** The pictures that waited for review when it was opened. @type {Pages} */
export const queue = { ...pictures };

/** Empties a list, for another query or for the pages from `next` on. @param {Pages} pages @param {string} query @param {string} [next] */
export function restart(pages, query, next) {
  const empty = { images: undefined, damaged: [], ignored: undefined, problem: undefined, isLoading: false };
  Object.assign(pages, empty, { query, next, turn: pages.turn + 1 });
}

/** Adds up to `count` records. False if that failed, or if the list was restarted meanwhile. @param {Pages} pages @param {number} count */
export async function loadMore(pages, count) {
  const turn = ++pages.turn;
  const goal = Math.min(MAX_SHOWN, (pages.images?.length ?? 0) + count);
  Object.assign(pages, { isLoading: true, problem: undefined });
  update();
  try {
    // While the search index is being built, a short or empty page may not be the last.
    while (pages.next !== null && (pages.images?.length ?? 0) < goal) {
      const query = new URLSearchParams(pages.query);
      query.set('limit', String(Math.min(200, goal - (pages.images?.length ?? 0))));
      if (pages.next) query.set('cursor', pages.next);
      /** @type {List} */
      const page = await json(`admin/images?${query}`);
      if (turn !== pages.turn) return false;
      const images = [...(pages.images ?? []), ...page.images];
      Object.assign(pages, page, { images, damaged: [...pages.damaged, ...page.damaged].slice(0, MAX_SHOWN) });
      update();
    }
  } catch (error) {
    if (turn !== pages.turn) return false;
    pages.problem = problemOf(error);
  }
  pages.isLoading = false;
  update();
  return !pages.problem;
}

/** A changed picture keeps its place, even if it no longer passes the filter, so nothing moves under the pointer. @param {ImageRecord} record */
export function replaceRecord(record) {
  for (const pages of [pictures, queue]) {
    pages.images = pages.images?.map((one) => (one.key === record.key ? record : one));
  }
}

/** For the panel of one picture, where an edit also makes new ones. @param {ImageRecord} record */
export function changedInPanel(record) {
  const { images, query } = pictures;
  const isNewest = images?.every(({ createdAt }) => createdAt < record.createdAt);
  if (images && isNewest && !query) pictures.images = [record, ...images];
  replaceRecord(record);
  filters.load();
}
