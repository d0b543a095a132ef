/** @import { ImageRecord, Info, InputEvent } from '../types.ts' */
/** @import { Current, Panel } from './types.ts' */
import { failure, infoOf, json, mayGoOn, PATIENCE_MS, poll, problemOf } from '../api.js';
import { MAX_SEED, ratioOf } from '../form.js';
import { Button, html, money, weight } from '../ui.js';
import { askAgain, lookup } from './lookup.js';
import { amend, changeRecord, recipeOf, withJson } from './panels.js';
import { Columns, NeedsToken, PriceTag } from './parts.js';
import { Picture } from './picture.js';

/** @type {ReturnType<typeof lookup<Info>>} */
const priceLookup = lookup();

/** @param {Pick<ImageRecord, 'key' | 'versions'>} record @param {number} maxUsd @returns {Promise<ImageRecord>} */
export async function regenerate({ key, versions }, maxUsd) {
  const path = `admin/images/${key}`;
  const headers = { 'X-Max-Cost-Usd': String(maxUsd) };
  try {
    return await json(`${path}/regenerate`, { method: 'POST', headers, signal: AbortSignal.timeout(PATIENCE_MS) });
  } catch (error) {
    if (!mayGoOn(error)) throw error;
    // The work goes on, and a second POST could pay again.
    return poll(async () => {
      const activity = await json(`${path}/activity`);
      /** @type {ImageRecord | undefined} */
      const record = await json(path).catch((caught) => {
        // A picture that has only failed so far has no record.
        if (problemOf(caught).code !== 'not_found') throw caught;
      });
      if (record && record.versions.at(-1)?.createdAt !== versions.at(-1)?.createdAt) return record;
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

/**
 * Approves a picture only as it was shown. Since then, another view, tab or person may have regenerated it.
 * @param {ImageRecord} shown @param {(record: ImageRecord) => void} show Takes the record if it has changed.
 * @returns {Promise<ImageRecord>}
 */
export async function approve(shown, show) {
  const path = `admin/images/${shown.key}`;
  const refusal = (/** @type {string} */ message) => failure({ code: 'unseen', title: 'Not approved', message });
  if ((await json(`${path}/activity`)).underWay) throw refusal('It is being regenerated or changed.');
  /** @type {ImageRecord} */
  const record = await json(path);
  const isKnown = record.versions.every(({ digest }) => shown.versions.some((version) => version.digest === digest));
  if (isKnown && record.current === shown.current) return json(`${path}/approve`, { method: 'POST' });
  show(record);
  throw refusal('It changed after it was shown here.');
}

/** @param {Panel} panel @param {Current} version @param {number} index */
function VersionCard(panel, { digest, model, costUsd, bytes, createdAt, unpasted }, index) {
  const name = panel.record ? `Version ${index + 1}` : 'Current version';
  const restore = () =>
    changeRecord(panel, 'save', `${name} is the current one.`, () =>
      json(`admin/images/${panel.key}/restore`, withJson('POST', { digest })),
    );
  const current = digest === panel.image?.digest;
  const when = new Date(createdAt).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
  return html`<li key=${index} aria-current=${current}>
    <span class="mat">${Picture(digest, { alt: name, side: 1200, isPrivate: panel.inReview })}</span>
    <div class="bar">
      <p>
        <b>${name}</b>
        <small>${model} · ${money(costUsd)} · ${weight(bytes)}</small>
        <small>${unpasted ? 'As the model drew it, with nothing pasted back' : when}</small>
      </p>
      ${Button(current ? 'Current' : 'Restore', restore, { off: current || !!panel.work })}
    </div>
  </li>`;
}

/** @param {Panel} panel */
function Regenerate(panel) {
  const { key, record, work } = panel;
  // `/info` prices only what is missing, so ask about the same recipe at an unused seed.
  const ask = () => infoOf({ ...(record?.recipe ?? recipeOf(panel)), seed: Math.floor(Math.random() * MAX_SEED) });
  const { answer, problem } = priceLookup(key, ask);
  const buy = () =>
    record &&
    answer &&
    changeRecord(panel, 'regenerate', 'The new version is the current one.', () =>
      regenerate(record, answer.estimateUsd),
    );
  return html`<div>
    ${Button(['Regenerate', answer && PriceTag(answer.estimateUsd)], buy, { kind: 'primary', off: !record || !answer || !!work })}
    <p class="hint ${problem && 'bad'}">${problem?.message ?? 'Draws another picture for the same URL, and keeps this one.'}</p>
    ${problem && Button('Check the price again', askAgain, { kind: 'quiet' })}
  </div>`;
}

/** @param {string} key @param {File} file @returns {Promise<ImageRecord>} */
async function upload(key, file) {
  try {
    if (file.size > 20 * 2 ** 20) throw failure({ code: 'too_large', title: '', message: 'It is over 20 MB.' });
    return await json(`admin/images/${key}/versions`, { method: 'POST', body: file, signal: AbortSignal.timeout(3e5) });
  } catch (error) {
    throw failure({ ...problemOf(error), title: `${file.name} was not added` });
  }
}

/** @param {Panel} panel */
function Replace(panel) {
  const { key, record, work } = panel;
  /** @param {InputEvent} event */
  function choose({ currentTarget: input }) {
    const [file] = input.files ?? [];
    if (file) changeRecord(panel, 'upload', 'Your file is the current version.', () => upload(key, file));
    input.value = '';
  }
  const browse = () => document.getElementById('own-file')?.click();
  return html`<div>
    ${Button('Replace with a file…', browse, { off: !record || !!work })}
    <input id="own-file" type="file" hidden accept="image/png,image/jpeg,image/webp,image/avif" onChange=${choose} />
    <p class="hint">The URL then shows your PNG, JPEG, WebP or AVIF, without its metadata. Up to 20 MB.</p>
  </div>`;
}

/** The first button stays in its place, so the keyboard's focus is on the safe one. @param {Panel} panel */
function Delete(panel) {
  const { key, record, confirming, work } = panel;
  const ask = () => amend(panel, { confirming: !confirming });
  const erase = () => changeRecord(panel, 'save', '', () => json(`admin/images/${key}`, { method: 'DELETE' }));
  const warning = 'Delete this picture and all its versions? Pages that embed it will lose it. This cannot be undone.';
  return html`<div class="delete">
    ${Button(confirming ? 'Keep it' : 'Delete…', ask, { off: !record?.current || !!work })}
    ${confirming && html`<p role="alert">${warning}</p>${Button('Delete for good', erase, { kind: 'danger' })}`}
  </div>`;
}

/** @param {Panel} panel */
export function Versions(panel) {
  const { record, image, work } = panel;
  const versions = record?.versions ?? (image ? [image] : []);
  const coming = work === 'regenerate' ? 'Drawing…' : work === 'upload' && 'Uploading…';
  const ratio = image ? image.width / image.height : ratioOf(recipeOf(panel).ar);
  const list = html`<ul class="versions" style=${{ '--ratio': Math.max(0.8, ratio) }}>
    ${coming && html`<li><span class="mat waiting" role="status">${coming}</span></li>`}
    ${versions.map((version, index) => VersionCard(panel, version, index)).reverse()}
  </ul>`;
  const none = html`<p class="nothing">Deleted. Its URL answers 410 until you regenerate or replace it.</p>`;
  return Columns(image || coming ? list : none, [
    NeedsToken('Seeing its versions or changing it'),
    Regenerate(panel),
    Replace(panel),
    Delete(panel),
  ]);
}
