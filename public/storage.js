/** @import { Memory } from './types.ts' */

const MAX_HISTORY = 48;

/** Storage may be off, full or damaged, and the page works without it. */
function slot(/** @type {() => Storage} */ storage, /** @type {string} */ name) {
  // Two servers can share an origin under different prefixes.
  const key = `magicimg:${location.pathname}:${name}`;
  return {
    /** @returns {unknown} */
    read() {
      try {
        return JSON.parse(storage().getItem(key) ?? 'null');
      } catch {
        return null;
      }
    },
    /** @param {unknown} value */
    write(value) {
      try {
        storage().setItem(key, JSON.stringify(value));
      } catch {}
    },
  };
}

const token = slot(() => sessionStorage, 'token');
const history = slot(() => localStorage, 'history');

export const loadToken = () => String(token.read() ?? '');
export const saveToken = token.write;

/** @returns {Memory[]} */
export function loadHistory() {
  const saved = history.read();
  if (!Array.isArray(saved)) return [];
  return saved.filter((entry) => typeof entry?.query === 'string' && /^[0-9a-f]{64}$/.test(entry.digest));
}

/** Reads before it writes, to keep what other tabs have added. @param {(entries: Memory[]) => Memory[]} edit */
export function editHistory(edit) {
  const entries = edit(loadHistory()).slice(0, MAX_HISTORY);
  history.write(entries);
  return entries;
}
