/** @import { Job, Recipe, Shape, View } from './types.ts' */
import { thumbnail } from './api.js';
import { forecast } from './compose.js';
import { queryOf, ratioOf, readForm } from './form.js';
import { edit, open } from './generate.js';
import { askToSignIn } from './session.js';
import { state, update } from './state.js';
import { editHistory } from './storage.js';
import { Alert, Button, html, visible } from './ui.js';
import { compareView, resultView, reviewView } from './views.js';

/** @type {[use: string, ar: Shape, prompt: string][]} */
const EXAMPLES = [
  ['Hero', '21:9', 'Misty pine ridges at sunrise, layered like a woodblock print'],
  ['Article', '16:9', 'A lighthouse on a cliff at dusk, gouache, soft light'],
  ['Product', '4:3', 'A ceramic teapot on linen, studio photograph'],
  ['Avatar', '1:1', 'A red fox in snow, close portrait, falling flakes'],
  ['Poster', '2:3', 'A vintage travel poster for the rings of Saturn'],
  ['Story', '9:16', 'A narrow Lisbon street after rain, neon reflections'],
];

function Welcome() {
  const cards = EXAMPLES.map(([use, ar, prompt]) => {
    const pick = () => {
      edit({ prompt, ar });
      document.getElementById('prompt')?.focus();
    };
    return html`<button type="button" onClick=${pick}>
      <span class="sketch"><i style=${{ '--ratio': ratioOf(ar) }}></i></span>
      <small>${use} · ${ar}</small>${prompt}
    </button>`;
  });
  return html`<div class="welcome">
    <h2>Write a URL. Get a picture.</h2>
    <code>${'<img src="image?prompt='}<b>a+fox+in+snow</b>${'&w=800">'}</code>
    <p>Drawn on the first request, paid for once, then served at any size. Start from an example:</p>
    <div class="examples">${cards}</div>
  </div>`;
}

/** @param {Recipe} recipe @param {string} kind @param {View} body */
const Frame = ({ ar }, kind, body) =>
  html`<div class="easel"><div class="frame ${kind}" style=${{ '--ratio': ratioOf(ar) }}><div>${body}</div></div></div>`;

/** @param {Job} job */
function Waiting({ recipe, startedAt, slow }) {
  const body = html`<b role="timer">${Math.floor((Date.now() - startedAt) / 1000)} s</b>
    <p>${slow ? 'Still drawing. Waiting costs nothing more.' : 'Drawing…'}</p>`;
  return [Frame(recipe, 'waiting', body), html`<p class="caption" dir="auto">${visible(recipe.prompt)}</p>`];
}

function Scene() {
  const { job, result, form, failure, quote } = state;
  // With a prompt typed, a picture is likely to follow.
  if (form.prompt) resultView.preload();
  if (state.comparing) return compareView.view(({ Compare }) => Compare());
  if (job) return Waiting(job);
  const info = quote?.info;
  if (info?.state === 'review')
    return Frame(
      form,
      'blank',
      reviewView.view(({ InReview }) => InReview(info)),
    );
  if (result) return resultView.view(({ Result }) => Result(result));
  if (!form.prompt.trim()) return Welcome();
  const note = failure ? 'No picture' : info?.state === 'missing' ? 'Not drawn yet' : '';
  return Frame(form, 'blank', html`<b>${form.ar}</b><p>${note || forecast()[1]}</p>`);
}

export function Stage() {
  const { failure, job, result, token, models, copied } = state;
  const tokenHelps = ['bad_signature', 'bad_referer', 'rate_limited'].includes(failure?.code ?? '');
  const news = copied ? 'Copied' : job ? 'Drawing' : result ? 'The picture is ready' : '';
  return html`<section class="stage" aria-label="Picture">
    <p class="unseen" role="status">${news}</p>
    ${Alert(failure, tokenHelps && !token && models?.admin && Button('Sign in', askToSignIn))}
    ${Scene()}
  </section>`;
}

export function History() {
  if (state.history.length === 0) return null;
  const shown = state.result && queryOf(state.result.info.recipe);
  const items = state.history.map(({ query, digest }) => {
    const recipe = readForm(query);
    const pick = () => {
      open(recipe);
      document.querySelector('.stage')?.scrollIntoView({ block: 'nearest' });
    };
    return html`<li key=${query}>
      <button type="button" title=${recipe.prompt} aria-current=${query === shown} onClick=${pick}>
        <img src=${thumbnail(digest)} alt=${recipe.prompt} loading="lazy" style=${{ '--ratio': ratioOf(recipe.ar) }} />
      </button>
    </li>`;
  });
  return html`<section class="history" aria-labelledby="history">
    <div class="bar">
      <h2 id="history">History <small>in this browser</small></h2>
      ${Button('Clear', () => update({ history: editHistory(() => []) }), { kind: 'quiet' })}
    </div>
    <ul>${items}</ul>
  </section>`;
}
