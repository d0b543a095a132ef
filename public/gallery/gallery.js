import { html } from '../ui.js';
import { problems } from './actions.js';
import { sectionName } from './address.js';
import { batch, dismissBatch } from './batch.js';
import { BatchProgress, BatchQuestion } from './batch-view.js';
import { Failures } from './failures.js';
import { failures, filters, wanted } from './lists.js';
import { loadPictures, Pictures } from './pictures.js';
import { loadReview, Review } from './review.js';
import { unfolded } from './rows.js';
import { countWanted, loadWanted, Wanted } from './wanted.js';

/** The server looks up every picture on the wanted list, so the counts are not read again at each change of a filter. */
const COUNTS_KEPT_MS = 30_000;
let countedAt = 0;

const PICTURES = { name: '', title: 'Pictures', draw: Pictures, load: loadPictures, count: () => 0 };
const SECTIONS = [
  PICTURES,
  { name: 'review', title: 'Review', draw: Review, load: loadReview, count: () => filters.answer?.review },
  { name: 'wanted', title: 'Wanted', draw: Wanted, load: loadWanted, count: countWanted },
  {
    name: 'failures',
    title: 'Failures',
    draw: Failures,
    load: failures.load,
    count: () => failures.answer?.failures.length,
  },
];

const openSection = () => SECTIONS.find(({ name }) => name === sectionName()) ?? PICTURES;

/** Reads what the address names, and the counts beside the sections' names. It never spends. */
export function loadGallery() {
  problems.clear();
  unfolded.clear();
  openSection().load();
  // The report of a batch stays until it is read, and a question does not outlive its selection.
  if (batch?.phase !== 'ended') dismissBatch();
  filters.load();
  if (Date.now() - countedAt < COUNTS_KEPT_MS) return;
  countedAt = Date.now();
  for (const list of [wanted, failures]) if (!list.isLoading) list.load();
}

export function Gallery() {
  const open = openSection();
  const links = SECTIONS.map(({ name, title, count }) => {
    const number = count() ?? 0;
    return html`<a href="#gallery${name && `/${name}`}" aria-current=${name === open.name && 'page'}>
      ${title}${number > 0 && html` <small>${number > 99 ? '99+' : number}</small>`}
    </a>`;
  });
  return html`<main class="gallery">
    <nav aria-label="Sections">${links}</nav>
    ${BatchProgress()}
    <div key=${open.name}>${open.draw()}</div>
    ${BatchQuestion()}
  </main>`;
}
