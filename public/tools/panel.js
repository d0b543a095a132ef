/** @import { View } from '../types.ts' */
/** @import { Current, Panel, Tab } from './types.ts' */
import { edit, open } from '../generate.js';
import { state } from '../state.js';
import { Alert, Button, counted, Dialog, html, visible } from '../ui.js';
import { AltText } from './alt.js';
import { Card } from './card.js';
import { Extend } from './extend.js';
import { Focus } from './focus.js';
import {
  amend,
  changeRecord,
  closePanel,
  draftOf,
  hasUnusedMask,
  openPanel,
  read,
  recipeOf,
  shown,
  showRecord,
} from './panels.js';
import { NeedsToken } from './parts.js';
import { Redraw } from './redraw.js';
import { approve, Versions } from './versions.js';

export { openPanel };

/** @type {Record<Exclude<Tab, 'Versions'>, (panel: Panel, image: Current) => View>} */
const TOOLS = { Redraw, Extend, Focus, 'Alt text': AltText, Card };
const TABS = /** @type {Tab[]} */ (['Versions', ...Object.keys(TOOLS)]);

/** @param {Panel} panel */
function Tabs(panel) {
  const pick = (/** @type {Tab | undefined} */ tab) =>
    amend(panel, { tab, problem: undefined, notice: undefined, confirming: false });
  /** @param {KeyboardEvent} event */
  function move(event) {
    const at = TABS.indexOf(panel.tab);
    const to = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    pick(TABS.at(to));
    document.getElementById('open-tab')?.focus();
  }
  const tabs = TABS.map((tab) => {
    const isOpen = tab === panel.tab;
    return html`<button type="button" role="tab" id=${isOpen ? 'open-tab' : undefined} aria-selected=${isOpen}
      tabindex=${isOpen ? 0 : -1} onClick=${() => pick(tab)}>${tab}</button>`;
  });
  return html`<div role="tablist" aria-label="Tools" onKeyDown=${move}>${tabs}</div>`;
}

/** @param {Panel} panel */
function Review(panel) {
  const { inReview, image, record } = panel;
  if (!inReview || !image || !record) return null;
  const publish = () =>
    changeRecord(panel, 'save', 'Approved. The picture is public now.', () =>
      approve(record, (fresh) => showRecord(panel, fresh)),
    );
  return html`<div class="note review">
    <p><b>In review.</b> Visitors get a stand-in until you approve it.</p>
    ${Button('Approve', publish, { kind: 'primary', off: !!panel.work })}
  </div>`;
}

/** @param {Panel} panel */
function Source({ source, changed }) {
  if (!source) return null;
  const back = () => openPanel(source.key, { changed, source: source.source });
  return html`<div class="note made">
    <p role="status"><b>This is the edit.</b> It is a new picture with its own URL, and the original is unchanged.</p>
    ${Button('Back to the original', back)}
  </div>`;
}

function goToCreate() {
  closePanel();
  if (location.hash) location.hash = '';
  // The form is drawn only after `hashchange`.
  setTimeout(() => document.getElementById('prompt')?.focus());
}

/** @param {Panel} panel @param {Current} image */
function useAsReference(panel, { digest }) {
  const { form, models } = state;
  // A mask belongs to the edit that the form shows now, and so do its references.
  const ref = [...new Set([...(form.mask ? [] : form.ref), digest])];
  const most = models?.models.find(({ id }) => id === form.model)?.abilities.maxReferences ?? ref.length;
  if (ref.length > most) {
    const message = `The form’s model, ${form.model}, takes ${counted(most, 'reference image')}. In Create, remove one or choose another model.`;
    return amend(panel, { problem: { code: 'invalid_request', title: 'Not added', message } });
  }
  edit({ ref, mask: '', ...(form.mask && { model: 'auto' }) });
  goToCreate();
  // On a phone the options are folded, and the reference would not be seen.
  setTimeout(() => document.querySelector('details.options')?.setAttribute('open', ''));
}

/** @param {Panel} panel */
function Footer(panel) {
  const { image, notice } = panel;
  function compose() {
    goToCreate();
    open(recipeOf(panel));
  }
  return html`<div class="actions ${notice ? 'noticed' : ''}">
    <p class="good" role="status">${notice}</p>
    ${Button('Use as reference', () => image && useAsReference(panel, image), { off: !image })}
    ${Button('Open in Create', compose)}
  </div>`;
}

/** @param {Panel} panel */
function Tool(panel) {
  const { tab, image, inReview } = panel;
  if (inReview && !image) return NeedsToken('This picture is in review, and seeing it');
  if (tab === 'Versions') return Versions(panel);
  if (image) return TOOLS[tab](panel, image);
  return html`<p class="nothing">This picture was deleted. Bring one back under Versions.</p>`;
}

/** A painter's hand is near Escape, so it does not close the panel over a mask that was not used yet. @param {KeyboardEvent} event */
function guardEscape(event) {
  if (event.key !== 'Escape' || state.signIn || shown?.tab !== 'Redraw' || !shown.image) return;
  if (!hasUnusedMask(draftOf(shown.image))) return;
  event.preventDefault();
  amend(shown, { notice: 'Your mask is still here. Press Close to leave; it is kept until you reload.' });
}
addEventListener('keydown', guardEscape);

/** A failure may be out of sight, above a button that was pressed far down. @param {Element | null} element */
function reveal(element) {
  if (element) queueMicrotask(() => element.scrollIntoView({ block: 'nearest' }));
}

/** @param {Panel} panel */
function Body(panel) {
  const { problem, isRead, key, tab } = panel;
  const retry = () => amend(panel, { readWith: undefined, problem: undefined });
  if (!state.token && !panel.recipe && !panel.record) return NeedsToken('Opening this picture');
  if (!isRead) return Alert(problem, Button('Try again', retry)) ?? html`<p class="nothing" role="status">Loading…</p>`;
  return html`<p class="whole" dir="auto" tabindex="0">${visible(recipeOf(panel).prompt)}</p>
    ${Review(panel)}${Source(panel)}${Tabs(panel)}
    ${problem && html`<div class="failure" ref=${reveal}>${Alert(problem)}</div>`}
    <div role="tabpanel" aria-labelledby="open-tab" key="${key} ${tab}">${Tool(panel)}</div>
    ${Footer(panel)}`;
}

/** Approve, Sign in and others vanish once they have worked, and the keyboard would have no place in the panel. */
function keepFocus() {
  if (document.activeElement === document.body) document.getElementById('open-tab')?.focus({ preventScroll: true });
}

export function ToolsPanel() {
  if (!shown) return null;
  read(shown);
  queueMicrotask(keepFocus);
  return Dialog('Change picture', closePanel, Body(shown), 'tools');
}
