/** @import { Problem, View } from './types.ts' */
import htm from './htm.js';
import { h } from './preact.js';
import { state, update } from './state.js';

/** Values become text nodes and attributes, never markup. */
export const html = htm.bind(h);

/** @param {number} usd */
export const money = (usd) => (usd > 0 && usd < 0.001 ? '<$0.001' : `$${usd.toFixed(3).replace(/(\.\d\d)0$/, '$1')}`);
/** A cost limit, rounded up to the tenth of a cent that the page shows, so that nothing costs more than it said. @param {number} usd */
export const roundUp = (usd) => Math.ceil(Math.round(usd * 1e6) / 1000) / 1000;
/** @param {number} bytes */
export const weight = (bytes) => (bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} KB` : `${(bytes / 1e6).toFixed(1)} MB`);
/** @param {number} ms */
export const duration = (ms) => (ms < 1000 ? `${ms} ms` : `${(ms / 1000).toFixed(1)} s`);
/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Characters that reorder text, or that a model reads and a person cannot see. Emoji and some scripts need a joiner or two. */
const HIDDEN = /(?![\t\n\r]|\p{Join_C}|\ufe0e|\ufe0f)[\p{Cc}\p{DI}]|\p{DI}{3,}/gu;

/** Spells out hidden characters, so that a stranger's prompt reads as what it is. @param {string} text */
export const visible = (text) =>
  text.replace(HIDDEN, (run) =>
    [...run].map((sign) => `[U+${sign.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}]`).join(''),
  );

/**
 * A button that keeps the keyboard's focus while it is off, and takes a double click as one.
 * @param {View} label @param {() => unknown} act @param {{ kind?: string, off?: boolean }} [options]
 */
export function Button(label, act, { kind = '', off = false } = {}) {
  const click = (/** @type {MouseEvent} */ event) => off || event.detail > 1 || act();
  return html`<button type="button" class="button ${kind}" aria-disabled=${off} onClick=${click}>${label}</button>`;
}

/** @type {Record<string, string>} */
const NEXT_STEPS = {
  invalid_request: 'Change what the message names, then try again.',
  unauthorized: 'Enter the value of ADMIN_TOKEN from the server’s settings.',
  budget_exhausted: 'Stored pictures still work. Wait for the next UTC day, or raise DAILY_BUDGET_USD.',
  over_limit: 'Check the new price, then try again.',
  unseen: 'Approve it once you have seen the result.',
  bad_signature: 'Sign in with the admin token to make new pictures here.',
  bad_referer: 'Sign in with the admin token, or add this site to ALLOWED_REFERERS.',
  not_found: 'Reload the page to see what is stored now.',
  blocked: 'Move the seed for another picture, or regenerate this one in the gallery.',
  too_large: 'Choose a smaller file.',
  moderated: 'The same words would be refused again, so change them first.',
  // Moderation or a billed failure. The server's message tells which, and has the cure.
  refused: '',
  rate_limited: 'Wait a moment, or sign in with the admin token.',
  provider_failed: 'Try again, or choose another model. The server’s log has the details.',
  busy: 'Try again in a moment.',
  still_generating: 'Reload later: if the picture comes, it is stored.',
  store_full: 'Free some space on the server’s volume, then try again.',
  not_loaded: 'Check your connection, then reload the page.',
  unreachable: 'Check your connection and that the server is running, then try again.',
};

/** @param {Problem} problem */
export const nextStep = ({ code }) => NEXT_STEPS[code] ?? 'Try again. If it goes on, the server’s log has the cause.';

/** @param {Problem | undefined} problem @param {View} [action] */
export function Alert(problem, action) {
  if (!problem) return null;
  const { title, message, retryAfter = 0 } = problem;
  const wait = retryAfter > 5400 ? `${Math.round(retryAfter / 3600)} h` : `${Math.ceil(retryAfter / 60)} min`;
  return html`<div class="alert" role="alert">
    <strong>${title}</strong>
    <p>${visible(message)}</p>
    <p class="next">
      ${nextStep(problem)}
      ${retryAfter > 0 && ` You can retry in ${retryAfter < 90 ? `${retryAfter} s` : wait}.`}
    </p>
    ${action}
  </div>`;
}

/** A modal, for as long as it is drawn. @param {string} title @param {() => void} closed @param {View} body */
export function Dialog(title, closed, body, kind = '') {
  const close = (/** @type {{ currentTarget: Element }} */ event) => event.currentTarget.closest('dialog')?.close();
  return html`<dialog class=${kind} aria-label=${title} ref=${showModal} onClose=${closed}>
    <div class="bar"><h2>${title}</h2><button type="button" class="button quiet" onClick=${close}>Close</button></div>
    ${body}
  </dialog>`;
}

/** @param {HTMLDialogElement | null} dialog */
function showModal(dialog) {
  if (dialog) queueMicrotask(() => dialog.isConnected && dialog.showModal());
}

/** @param {string} name @param {string} text @param {string} id The element that shows the text. */
export function CopyButton(name, text, id, kind = '') {
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      // Plain HTTP has no clipboard API. If the old way fails too, the text is left selected.
      getSelection()?.selectAllChildren(/** @type {Element} */ (document.getElementById(id)));
      if (!document.execCommand('copy')) return;
    }
    update({ copied: text });
    setTimeout(() => state.copied === text && update({ copied: undefined }), 2000);
  }
  return Button(state.copied === text ? 'Copied' : `Copy ${name}`, copy, { kind: `copy ${kind}` });
}
