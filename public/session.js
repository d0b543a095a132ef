/** @import { Usage } from './types.ts' */
import { failure, json, problemOf } from './api.js';
import { quote } from './generate.js';
import { state, update } from './state.js';
import { saveToken } from './storage.js';
import { Alert, Dialog, html } from './ui.js';
import { loadGallery } from './views.js';

export const askToSignIn = () => update({ signIn: {} });

/** @param {string} token */
function use(token) {
  saveToken(token);
  state.previews.clear();
  update({ token, failure: undefined, result: undefined });
  // The server signs only for the token, so the snippets change with it.
  quote();
  loadGallery();
}

export function signOut() {
  state.usage = undefined;
  use('');
}

/** @param {SubmitEvent & { currentTarget: HTMLFormElement }} event */
async function signIn(event) {
  event.preventDefault();
  const form = event.currentTarget;
  const token = form.querySelector('input')?.value.trim() ?? '';
  try {
    if (!/^[ -~]+$/.test(token)) {
      throw failure({ code: 'unauthorized', title: 'Not a token', message: 'A token has only ASCII characters.' });
    }
    /** @type {Usage} */
    const usage = await json('admin/usage?days=30', { headers: { Authorization: `Bearer ${token}` } });
    form.closest('dialog')?.close();
    update({ usage, signIn: undefined });
    use(token);
  } catch (error) {
    update({ signIn: { problem: problemOf(error) } });
  }
}

export function SignIn() {
  if (!state.signIn) return null;
  const about = 'The admin token opens the gallery, versions, spending and reference images.';
  // The field has no name, so no form submission can put it in a URL.
  const form = html`<form onSubmit=${signIn}>
    <p>${about} It is kept for this tab only.</p>
    <div>
      <label for="token">Admin token</label>
      <input id="token" type="password" autocomplete="current-password" required autofocus />
    </div>
    ${Alert(state.signIn.problem)}
    <button class="button primary">Sign in</button>
  </form>`;
  const none = html`<p>${about} This server has none: set <code>ADMIN_TOKEN</code> to 16 characters or more, and restart it.</p>`;
  return Dialog('Admin', () => update({ signIn: undefined }), state.models?.admin ? form : none);
}
