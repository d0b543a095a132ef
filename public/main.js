import { json, problemOf } from './api.js';
import { Compose } from './compose.js';
import { quote, readLink } from './generate.js';
import { LoadFailure } from './lazy.js';
import { render } from './preact.js';
import { askToSignIn, SignIn, signOut } from './session.js';
import { History, Stage } from './stage.js';
import { changes, state, update } from './state.js';
import { loadHistory } from './storage.js';
import { Alert, Button, html, money } from './ui.js';
import { budgetOf, loadUsage } from './usage.js';
import { Detail, Gallery, inGallery, loadGallery } from './views.js';

function Header() {
  const { token, usage } = state;
  const gallery = inGallery();
  const links = html`<nav aria-label="Views">
    <a href="#create" aria-current=${!gallery && 'page'}>Create</a>
    <a href="#gallery" aria-current=${gallery && 'page'}>Gallery</a>
  </nav>`;
  return html`<header>
    <h1><img src="demo/icon.svg" alt="" width="26" height="26" /><span>magicimg</span></h1>
    ${token && links}
    <p class="today">${token && usage && `${money(usage.today.spentUsd)} ${budgetOf(usage.today)} today`}</p>
    ${Button(token ? 'Sign out' : 'Admin', token ? signOut : askToSignIn, { kind: 'quiet' })}
  </header>`;
}

const Offline = () => html`<aside class="offline" aria-label="Offline mode">
  <b>Offline mode.</b> New pictures are free placeholders. For real ones at the same URLs, set <code>BFL_API_KEY</code> or <code>OPENAI_API_KEY</code> in <code>.env</code> and restart, without <code>--offline</code>.
</aside>`;

const Create = () => html`<main class="create">${Compose()}<div>${Stage()}${History()}</div></main>`;

function draw() {
  const page = [
    Header(),
    state.models?.offline && Offline(),
    Alert(state.startProblem, Button('Try again', start)),
    LoadFailure(state.loadProblem),
    inGallery() ? Gallery() : Create(),
    Detail(),
    SignIn(),
  ];
  render(page, /** @type {Element} */ (document.getElementById('app')));
}

function navigate() {
  update();
  quote();
  loadUsage();
  loadGallery();
}

async function start() {
  update();
  await readLink();
  navigate();
  try {
    const [models, theme] = await Promise.all([json('models?all=true'), json('theme')]);
    update({ models, theme, startProblem: undefined });
    if (location.hash.startsWith('#gallery') && !state.token) askToSignIn();
  } catch (error) {
    update({ startProblem: problemOf(error) });
  }
}

changes.addEventListener('change', draw);
addEventListener('hashchange', navigate);
addEventListener('storage', () => update({ history: loadHistory() }));
// A file dropped beside the drop zone would replace the page.
for (const type of /** @type {const} */ (['dragover', 'drop'])) {
  addEventListener(type, (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault());
}
start();
