/** @import { ImageRecord, InputEvent, List } from '../types.ts' */
import { json, problemOf } from '../api.js';
import { state, update } from '../state.js';
import { Picture } from '../tools/picture.js';
import { Alert, Button, counted, html } from '../ui.js';
import { inGallery, openRecord } from '../views.js';
import { Spending } from './spending.js';

const PAGE = 24;
let typing = 0;
let latest = 0;

/** Loads the first page, or adds the one at `cursor`. @param {string} [cursor] */
export async function loadGallery(cursor) {
  if (!inGallery()) return;
  const turn = ++latest;
  const query = new URLSearchParams({ q: state.search, limit: String(PAGE), ...(cursor && { cursor }) });
  try {
    /** @type {List} */
    const page = await json(`admin/images?${query}`);
    if (turn !== latest) return;
    const before = cursor ? state.gallery : undefined;
    const images = [...(before?.images ?? []), ...page.images];
    const damaged = [...(before?.damaged ?? []), ...page.damaged];
    update({ gallery: { images, damaged, next: page.next }, galleryProblem: undefined });
    // A search can give an empty page that is not the last.
    if (page.images.length === 0 && page.next) await loadGallery(page.next);
    else if (before) document.querySelectorAll('button.tile')[before.images.length]?.closest('button')?.focus();
  } catch (error) {
    if (turn === latest) update({ galleryProblem: problemOf(error) });
  }
}

/** @param {InputEvent} event */
function search(event) {
  latest++;
  update({ search: event.currentTarget.value });
  clearTimeout(typing);
  typing = setTimeout(() => loadGallery(), 250);
}

/** @param {ImageRecord} record */
function changed(record) {
  const { gallery } = state;
  if (!gallery) return;
  const at = gallery.images.findIndex(({ key }) => key === record.key);
  update({ gallery: { ...gallery, images: at < 0 ? [record, ...gallery.images] : gallery.images.with(at, record) } });
}

/** @param {ImageRecord} record */
function Tile({ key, recipe, current, versions, review }) {
  const version = versions.find(({ digest }) => digest === current);
  const notes = [recipe.style, version?.model, recipe.ar, versions.length > 1 && counted(versions.length, 'version')];
  return html`<li key=${key}><button type="button" class="tile" onClick=${() => openRecord(key, { changed })}>
    <span class="mat">${current ? Picture(current, { isPrivate: review }) : 'Deleted'}</span>
    <span class="caption" dir="auto">${recipe.prompt}</span>
    <small>${notes.filter(Boolean).join(' · ')}</small>
  </button></li>`;
}

export function Gallery() {
  const { gallery, usage, galleryProblem } = state;
  const none = state.search ? 'No prompt has all of those words.' : 'No pictures yet. Those you make will be here.';
  const damaged = gallery?.damaged.join(', ');
  const message = `These records cannot be read: ${damaged}.`;
  return html`<main class="gallery">
    ${usage && Spending(usage)}
    <div class="bar">
      <h2>All pictures</h2>
      <input type="search" aria-label="Search" placeholder="Search by words in the prompt" maxlength="4000"
        value=${state.search} onInput=${search} />
    </div>
    ${Alert(galleryProblem, Button('Try again', loadGallery))}
    ${damaged && Alert({ code: 'store_damaged', title: 'Store damaged', message })}
    <ul class="tiles">${gallery?.images.map(Tile)}</ul>
    <p class="nothing" role="status">${gallery ? !gallery.images.length && !gallery.next && none : !galleryProblem && 'Loading…'}</p>
    ${gallery?.next && Button('Show more', () => loadGallery(gallery.next ?? undefined))}
  </main>`;
}
