/** @import { Detail as Shown, ImageRecord, Version } from './types.ts' */
import { failure, infoOf, json, mayGoOn, PATIENCE_MS, poll, problemOf, thumbnail } from './api.js';
import { MAX_SEED, ratioOf } from './form.js';
import { open, quote } from './generate.js';
import { state, update } from './state.js';
import { editHistory } from './storage.js';
import { Alert, Button, Dialog, html, money, weight } from './ui.js';
import { loadUsage } from './usage.js';

/** Outlives the dialog, so that opening it again cannot start a second payment. @type {Set<string>} */
const working = new Set();

/** @param {string} key @param {Partial<Shown>} change */
function amend(key, change) {
  update(state.detail?.record.key === key ? { detail: { ...state.detail, ...change } } : {});
}

/** @param {string} key */
export async function openRecord(key) {
  try {
    /** @type {ImageRecord} */
    const record = await json(`admin/images/${key}`);
    // `/info` prices only what is missing, so ask about the same recipe at an unused seed.
    const twin = await infoOf({ ...record.recipe, seed: Math.floor(Math.random() * MAX_SEED) }).catch(() => undefined);
    update({ detail: { record, priceUsd: twin?.estimateUsd, drawing: working.has(key) } });
  } catch (error) {
    update({ failure: problemOf(error), galleryProblem: problemOf(error) });
  }
}

/** Runs one change of a record, and brings every view of it up to date. */
async function change(/** @type {ImageRecord} */ before, /** @type {() => Promise<ImageRecord>} */ act) {
  const { key, versions } = before;
  working.add(key);
  amend(key, { problem: undefined, confirming: false });
  try {
    const record = await act();
    const { current } = record;
    const its = new Set(versions.map(({ digest }) => digest));
    state.history = editHistory((all) =>
      all.flatMap((entry) => (its.has(entry.digest) ? (current ? { ...entry, digest: current } : []) : entry)),
    );
    if (state.gallery) state.gallery.images = state.gallery.images.map((one) => (one.key === key ? record : one));
    if (state.result?.image.key === key) state.result = undefined;
    amend(key, { record });
  } catch (error) {
    amend(key, { problem: problemOf(error) });
  }
  working.delete(key);
  amend(key, { drawing: false });
  quote();
  loadUsage();
}

/** @param {ImageRecord} record */
async function regenerate({ key, versions }) {
  const path = `admin/images/${key}`;
  amend(key, { drawing: true });
  try {
    return await json(`${path}/regenerate`, { method: 'POST', signal: AbortSignal.timeout(PATIENCE_MS) });
  } catch (error) {
    if (!mayGoOn(error)) throw error;
    // The work goes on, and a second POST could pay again.
    return poll(async () => {
      const activity = await json(`${path}/activity`);
      /** @type {ImageRecord} */
      const record = await json(path);
      if (record.versions.at(-1)?.createdAt !== versions.at(-1)?.createdAt) return record;
      if (activity.underWay) return undefined;
      throw failure({
        code: 'provider_failed',
        title: 'No picture',
        message: 'The work ended without one.',
        ...activity.failure,
      });
    });
  }
}

/** @param {ImageRecord} record @param {Version} version @param {number} index */
function VersionCard(record, { digest, model, costUsd, bytes, createdAt }, index) {
  const post = { method: 'POST', body: JSON.stringify({ digest }), headers: { 'Content-Type': 'application/json' } };
  const restore = () => change(record, () => json(`admin/images/${record.key}/restore`, post));
  const current = digest === record.current;
  const when = new Date(createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return html`<li aria-current=${current}>
    <span class="mat"><img src=${thumbnail(digest, 800)} alt="Version ${index + 1}" /></span>
    <div class="bar">
      <p><b>Version ${index + 1}</b><small>${model} · ${money(costUsd)} · ${weight(bytes)}</small><small>${when}</small></p>
      ${Button(current ? 'Current' : 'Restore', restore, { off: current || working.has(record.key) })}
    </div>
  </li>`;
}

/** @param {Shown} detail */
function Actions({ record, priceUsd, confirming }) {
  const { key, recipe, current } = record;
  const off = working.has(key);
  // Both rows have the same buttons in the same places, so the focus lands on the safe one.
  const ask = () => amend(key, { confirming: !confirming });
  const erase = () => change(record, () => json(`admin/images/${key}`, { method: 'DELETE' }));
  function compose() {
    // Offline pictures are filed under `placeholder`, and a tag that named it would never get a real one.
    const standIn = state.models?.offline && recipe.model === 'placeholder';
    update({ detail: undefined });
    location.hash = '';
    open(standIn ? { ...recipe, model: 'auto' } : recipe);
  }
  const price = priceUsd !== undefined && html` <small>${priceUsd ? money(priceUsd) : 'free'}</small>`;
  const warning = 'Delete this picture and all its versions? Pages that embed it will lose it. This cannot be undone.';
  const redraw = Button(['Regenerate', price], () => change(record, () => regenerate(record)), {
    kind: 'primary',
    off,
  });
  return html`<div class="actions">
    ${confirming ? html`<p role="alert">${warning}</p>` : html`<div>${redraw}${Button('Open in Create', compose)}</div>`}
    ${Button(confirming ? 'Keep it' : 'Delete…', ask, { off: off || !current })}
    ${confirming && Button('Delete for good', erase, { kind: 'danger' })}
  </div>`;
}

export function Detail() {
  const { detail } = state;
  if (!detail) return null;
  const { record, problem, drawing } = detail;
  const body = html`<p class="whole" dir="auto" tabindex="0">${record.recipe.prompt}</p>
    <ol class="versions" style=${{ '--ratio': Math.max(0.8, ratioOf(record.recipe.ar)) }}>
      ${record.versions.map((version, index) => VersionCard(record, version, index))}
      ${drawing && html`<li><span class="mat waiting" role="status">Drawing…</span></li>`}
    </ol>
    ${!record.current && !drawing && html`<p class="nothing">Deleted. Its URL answers 410 until you regenerate it.</p>`}
    ${Alert(problem)}${Actions(detail)}`;
  return Dialog('Versions', () => update({ detail: undefined }), body, 'wide');
}
