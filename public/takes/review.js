/** @import { Info } from '../types.ts' */
import { infoOf } from '../api.js';
import { quote } from '../generate.js';
import { state } from '../state.js';
import { Button, html } from '../ui.js';
import { openRecord } from '../views.js';

/** Opens a picture that waits for approval. @param {Info} info @param {() => void} [changed] */
export async function openForReview(info, changed) {
  const { recipe } = info;
  // An offline picture is filed under `placeholder`, and `/info` names no record while it waits.
  const filed = state.models?.offline ? await infoOf({ ...recipe, model: 'placeholder' }).catch(() => info) : info;
  await openRecord(filed.key, { recipe, changed });
}

/** Approval may take days, so the page does not poll for it. @param {Info} info */
export const InReview = (info) =>
  html`<p>Waiting for approval</p>
    ${state.token ? Button('Review', () => openForReview(info)) : Button('Check again', quote)}`;
