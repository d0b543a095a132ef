/** @import { ImageRecord, Recipe } from '../types.ts' */
/** @import { Current, Draft, OpenOptions, Panel } from './types.ts' */
import { infoOf, json, problemOf } from '../api.js';
import { quote } from '../generate.js';
import { state, update } from '../state.js';
import { editHistory } from '../storage.js';
import { loadUsage } from '../usage.js';
import { forgetAnswers } from './lookup.js';

const MAX_KEPT = 50;
/** By image key. @type {Map<string, Panel>} */
const panels = new Map();
/** By digest. @type {Map<string, Draft>} */
const drafts = new Map();

/** The picture whose panel is open. @type {Panel | undefined} */
export let shown;

/**
 * Makes an entry the newest, and drops the oldest one that is not in use if there are too many.
 * @template T @param {Map<string, T>} map @param {string} name @param {T} value @param {(value: T) => unknown} inUse
 */
function keep(map, name, value, inUse) {
  map.delete(name);
  if (map.size >= MAX_KEPT) map.delete(([...map].find(([, one]) => !inUse(one)) ?? [...map][0] ?? [''])[0]);
  map.set(name, value);
  return value;
}

/** @param {Draft} draft */
export const hasUnusedMask = ({ painting }) => painting.marked > 0 && !painting.isUsed;

/** @param {Current} image */
export const draftOf = ({ digest }) =>
  keep(drafts, digest, drafts.get(digest) ?? { painting: { strokes: [], marked: 0 } }, hasUnusedMask);

addEventListener('beforeunload', (event) => [...drafts.values()].some(hasUnusedMask) && event.preventDefault());

/** Changes a panel or a draft, and draws the page again. @template {object} T @param {T} target @param {Partial<T>} change */
export function amend(target, change) {
  Object.assign(target, change);
  update();
}

/** @param {string} key @param {OpenOptions & Pick<Panel, 'source'>} [options] */
export function openPanel(key, options = {}) {
  shown = keep(panels, key, panels.get(key) ?? { key, tab: 'Versions' }, ({ work }) => work);
  forgetAnswers();
  const fresh = { readWith: undefined, notice: undefined, confirming: false, changed: undefined, source: undefined };
  amend(shown, { ...fresh, ...options });
}

export function closePanel() {
  // A failure that comes after this stays, and is seen at the next opening.
  if (shown) shown.problem = undefined;
  shown = undefined;
  update();
}

/** The recipe for a page's URL. @param {Panel} panel @returns {Recipe} */
export function recipeOf(panel) {
  const recipe = /** @type {Recipe} */ (panel.recipe ?? panel.record?.recipe);
  // Offline pictures are filed under `placeholder`, and a tag that named it would never get a real one.
  return state.models?.offline && recipe.model === 'placeholder' ? { ...recipe, model: 'auto' } : recipe;
}

/** @param {ImageRecord} record */
const factsOf = (record) => ({
  record,
  image: record.versions.find(({ digest }) => digest === record.current),
  inReview: record.review,
});

/** Reads the picture when the panel opens, and again after signing in or out. @param {Panel} panel */
export async function read(panel) {
  const { token } = state;
  if (panel.readWith === token) return;
  panel.readWith = token;
  if (token && (!panel.isRead || panel.problem?.code === 'unauthorized')) panel.problem = undefined;
  const { record } = panel;
  try {
    const info = token ? undefined : await infoOf(recipeOf(panel));
    const facts = info
      ? { record: undefined, recipe: info.recipe, image: info.image ?? undefined, inReview: info.state === 'review' }
      : factsOf(await json(`admin/images/${panel.key}`));
    if (panel.readWith !== token || panel.record !== record) return;
    amend(panel, { ...facts, isRead: true });
    if (panel.source && facts.record) panel.changed?.(facts.record);
  } catch (error) {
    if (panel.readWith === token) amend(panel, { problem: problemOf(error), isRead: false });
  }
}

/**
 * Runs one piece of work on a picture at a time, and shows its failure.
 * @param {Panel} panel @param {Panel['work']} work @param {() => Promise<unknown>} act
 */
export async function run(panel, work, act) {
  if (panel.work) return;
  amend(panel, { work, problem: undefined, notice: undefined, confirming: false });
  try {
    await act();
  } catch (error) {
    panel.problem = problemOf(error);
  }
  forgetAnswers();
  amend(panel, { work: undefined });
  quote();
  loadUsage();
}

/** Brings the history and the stage up to date. @param {Pick<Panel, 'key' | 'image'>} panel @param {Set<string>} earlier Its digests before the change. */
export function refreshPage({ key, image }, earlier) {
  state.history = editHistory((all) =>
    all.flatMap((entry) => (earlier.has(entry.digest) ? (image ? { ...entry, digest: image.digest } : []) : entry)),
  );
  const { result, framed } = state;
  if (result?.image.key !== key) return;
  const asked = image?.digest === result.image.digest ? result.asked : undefined;
  state.result = image && { ...result, asked, image: { ...image, key, url: `images/${image.digest}` } };
  // A preset's crop follows the focus, so it is fetched again.
  if (framed?.id) framed.id = 'outdated';
}

/** Puts a record in the panel, and in every other view of it. @param {Panel} panel @param {ImageRecord} record */
export function showRecord(panel, record) {
  const earlier = new Set(panel.record?.versions.map(({ digest }) => digest));
  Object.assign(panel, factsOf(record));
  refreshPage(panel, earlier);
  panel.changed?.(record);
}

/**
 * Changes the record, and every view of it.
 * @param {Panel} panel @param {Panel['work']} work @param {string} notice @param {() => Promise<ImageRecord>} act
 */
export function changeRecord(panel, work, notice, act) {
  return run(panel, work, async () => {
    showRecord(panel, await act());
    panel.notice = notice;
  });
}

/** @param {string} method @param {object} body @returns {RequestInit} */
export const withJson = (method, body) => ({
  method,
  body: JSON.stringify(body),
  headers: { 'Content-Type': 'application/json' },
});

/** Saves the draft's focus or alt text. @param {Panel} panel @param {Draft} draft @param {'focus' | 'alt'} field @param {string} notice */
export function annotate(panel, draft, field, notice) {
  const value = draft[field];
  return changeRecord(panel, 'save', notice, async () => {
    /** @type {ImageRecord} */
    const record = await json(`admin/images/${panel.key}`, withJson('PATCH', { [field]: value || null }));
    if (draft[field] === value) draft[field] = undefined;
    return record;
  });
}
