/** @import { ImageRecord, Info, Problem, Recipe } from '../types.ts' */
/** @import { Named } from './types.ts' */
import { failure, infoOf, json, problemOf } from '../api.js';
import { MAX_SEED, readForm } from '../form.js';
import { buy as buyForm, quote } from '../generate.js';
import { update } from '../state.js';
import { refreshPage } from '../tools/panels.js';
import { approve as approveShown, regenerate as buyVersion } from '../tools/versions.js';
import { loadUsage } from '../usage.js';
import { filters, replaceRecord } from './lists.js';
import { currentOf } from './parts.js';

/** What is being done to each picture, by image key. It outlives the views, so that no click pays twice. @type {Map<string, string>} */
export const work = new Map();
/** Why the last action on a picture failed, until the address changes. @type {Map<string, Problem>} */
export const problems = new Map();

/** Runs one action on a picture at a time. @param {string} key @param {string} doing @param {() => Promise<unknown>} act @returns {Promise<Problem | undefined>} */
export async function perform(key, doing, act) {
  if (work.has(key)) return { code: 'busy', title: 'Busy', message: 'Another change to this picture is under way.' };
  work.set(key, doing);
  problems.delete(key);
  update();
  await act().catch((error) => problems.set(key, problemOf(error)));
  work.delete(key);
  update();
  return problems.get(key);
}

/** Reads again what an action may have changed: the form's picture, the spending, and how many wait for review. */
export function refreshTotals() {
  quote();
  loadUsage();
  filters.load();
}

/** @param {ImageRecord} before @param {string} doing @param {() => Promise<ImageRecord>} act */
function change({ key, versions }, doing, act) {
  return perform(key, doing, async () => {
    const record = await act();
    replaceRecord(record);
    refreshPage({ key, image: currentOf(record) }, new Set(versions.map(({ digest }) => digest)));
  });
}

/** @param {ImageRecord} record */
export const approve = (record) => change(record, 'Approving…', () => approveShown(record, replaceRecord));

/** @param {ImageRecord} record */
export const erase = (record) =>
  change(record, 'Deleting…', () => json(`admin/images/${record.key}`, { method: 'DELETE' }));

/** @param {ImageRecord} record @param {number} maxUsd */
export const regenerate = (record, maxUsd) => change(record, 'Drawing…', () => buyVersion(record, maxUsd));

/** `/info` prices only what is missing, so this asks about the same recipe at an unused seed. @param {Recipe} recipe */
export const priceOf = async (recipe) =>
  (await infoOf({ ...recipe, seed: Math.floor(Math.random() * MAX_SEED) })).estimateUsd;

/** Buys a picture that is not stored. @param {Recipe} recipe @param {number} maxUsd @returns {Promise<Info>} */
export async function buy(recipe, maxUsd) {
  const { info } = await buyForm({ ...readForm('w=64'), ...recipe }, maxUsd);
  if (info.state === 'ready' || info.state === 'review') return info;
  const message = info.message ?? 'The request ended without a picture.';
  throw failure({ code: 'provider_failed', title: 'No picture', message });
}

/** Buys a picture that failed. While the server refuses its URL, only a regenerate tries again. @param {Named} picture @param {number} maxUsd */
export async function buyAgain({ key, recipe }, maxUsd) {
  const { state } = await infoOf(recipe);
  await (state === 'refused' ? buyVersion({ key, versions: [] }, maxUsd) : buy(recipe, maxUsd));
}
