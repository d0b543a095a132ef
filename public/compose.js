/** @import { Info, InputEvent } from './types.ts' */
import { Controls } from './controls.js';
import { queryOf } from './form.js';
import { anotherTake, edit, generate, needsSignIn } from './generate.js';
import { state, update } from './state.js';
import { Button, html, money } from './ui.js';
import { extrasView, openLink } from './views.js';

/** A whole URL of a picture or of the playground, on any host or none. */
const LINK =
  /^(?:(?:https?:\/)?\/[^\s?]*?)?(?:(?<![^/])(?:image(?:\.\w+)?|demo)\/?\?\S*prompt=|\/(?:prompt|image)\/[^\s?])/i;

/** @param {Info} info */
const priceOf = (info) => (info.estimateUsd > 0 ? money(info.estimateUsd) : 'free');

/** What a click would do, in words. @returns {[tone: string, text: string]} */
export function forecast() {
  const { form, quote } = state;
  if (!form.prompt.trim()) return ['', 'Nothing is spent until you press Generate.'];
  if (state.running.has(queryOf(form))) return ['cost', 'Being drawn now.'];
  if (quote?.problem) return ['bad', quote.problem.message];
  const info = quote?.info;
  if (!info) return ['', 'Checking the price…'];
  if (info.state === 'ready') return ['good', 'Stored. Showing it again is free.'];
  if (info.state === 'generating') return ['good', 'Already being drawn. Joining is free.'];
  if (info.state === 'review') return ['cost', 'Drawn, and waiting for approval. It will appear at this URL.'];
  if (info.state === 'blocked') return ['bad', 'This picture was deleted. Move the seed for another.'];
  if (info.state === 'refused') return ['bad', info.message ?? 'The provider refused this. Reword it.'];
  if (needsSignIn(info) && !form.extras.sig) return ['bad', `New, at about ${priceOf(info)}. Sign in to make it.`];
  if (info.estimateUsd === 0) return ['good', `New, and free from ${info.model}.`];
  return ['cost', `New. About ${priceOf(info)} from ${info.model}, paid once.`];
}

/** @param {() => unknown} start */
function press(start) {
  if (!state.form.prompt.trim()) return document.getElementById('prompt')?.focus();
  state.comparing = false;
  start();
  if (matchMedia('(max-width: 860px)').matches) document.querySelector('.stage')?.scrollIntoView();
}

/** @param {KeyboardEvent} event */
function shortcut(event) {
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && !event.repeat) press(generate);
}

/** @param {InputEvent & { data: string | null }} event `data` is what was just typed or pasted. */
function type({ currentTarget, data }) {
  const url = data?.trim() ?? '';
  if (!LINK.test(url)) return edit({ prompt: currentTarget.value }, 250);
  // Until it is read there is no prompt, so the URL itself cannot be bought as one.
  edit({ prompt: '' });
  openLink(url);
}

function compare() {
  press(() => update({ comparing: true }));
}

export function Compose() {
  const { form, quote } = state;
  const [tone, text] = forecast();
  const off = state.running.has(queryOf(form));
  const [info, next] = [quote?.info, quote?.next];
  const tag = (/** @type {Info | undefined} */ one) =>
    one && !off && !['refused', 'blocked', 'review'].includes(one.state) && html` <small>${priceOf(one)}</small>`;
  const retake = info && info.state !== 'missing' && info.state !== 'refused';
  const hasExtras = form.mask || form.extension || Object.keys(form.extras).length > 0 || !!state.linkNotes?.length;
  return html`<section class="compose" aria-label="Compose" onKeyDown=${shortcut}>
    <div class="bar">
      <label for="prompt">Prompt</label>
      ${form.prompt.trim() && html`<button type="button" id="compare" onClick=${compare}>Compare takes or models</button>`}
    </div>
    <textarea id="prompt" rows="3" dir="auto" placeholder="Describe a picture, or paste its URL…" aria-describedby="forecast"
      value=${form.prompt} onInput=${type}></textarea>
    <div class="go">
      ${Button(['Generate', tag(info)], () => press(generate), { kind: 'primary', off })}
      ${Button(['Another take', retake && tag(next)], () => press(anotherTake), { off: off || !retake || !next })}
    </div>
    <p id="forecast" class="forecast ${tone}" aria-live="polite">${text}</p>
    ${hasExtras && extrasView.view(({ Extras }) => Extras())}
    ${Controls()}
  </section>`;
}
