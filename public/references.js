/** @import { InputEvent, Version } from './types.ts' */
import { failure, json, problemOf, request, thumbnail } from './api.js';
import { edit } from './generate.js';
import { state, update } from './state.js';
import { Alert, counted, html } from './ui.js';

/** An upload is served only with the token, which an `<img>` cannot send. @param {string} digest */
function previewOf(digest) {
  if (!state.previews.has(digest)) {
    state.previews.set(digest, '');
    request(thumbnail(digest, 128))
      .then(async (response) => state.previews.set(digest, URL.createObjectURL(await response.blob())))
      .then(() => update(), console.info);
  }
  return state.previews.get(digest);
}

/** @param {string} digest */
function remove(digest) {
  URL.revokeObjectURL(state.previews.get(digest) ?? '');
  const { ref, mask } = state.form;
  // A mask belongs to the first reference.
  edit({ ref: ref.filter((other) => other !== digest), mask: digest === ref[0] ? '' : mask });
  state.previews.delete(digest);
  document.getElementById('files')?.focus();
}

/** @param {File[]} files @param {number} most */
async function upload(files, most) {
  update({ uploading: true, uploadProblem: undefined, dragging: false });
  for (const file of files) {
    try {
      if (state.form.ref.length >= most) {
        const message = `This model takes ${counted(most, 'reference image')}.`;
        throw failure({ code: 'invalid_request', title: '', message });
      }
      if (file.size > 20 * 2 ** 20) throw failure({ code: 'too_large', title: '', message: 'It is over 20 MB.' });
      /** @type {Pick<Version, 'digest'>} */
      const { digest } = await json('admin/uploads', { method: 'POST', body: file, signal: AbortSignal.timeout(3e5) });
      edit({ ref: [...new Set([...state.form.ref, digest])] });
    } catch (error) {
      update({ uploadProblem: { ...problemOf(error), title: `${file.name} was not added` } });
    }
  }
  update({ uploading: false });
}

/** @param {number} most @param {string} whyNone */
export function References(most, whyNone) {
  const { token, form, dragging, uploading } = state;
  if (!token && form.ref.length === 0) return null;
  /** @param {DragEvent} event */
  function drag(event) {
    event.preventDefault();
    if (event.type === 'drop') upload([...(event.dataTransfer?.files ?? [])], most);
    else update({ dragging: event.type === 'dragover' });
  }
  /** @param {InputEvent} event */
  function choose({ currentTarget: input }) {
    upload([...(input.files ?? [])], most);
    input.value = '';
  }
  const chips = form.ref.map((digest, index) => {
    const preview = previewOf(digest);
    return html`<button type="button" key=${digest} aria-label="Remove reference ${index + 1}" onClick=${() => remove(digest)}>
      ${preview ? html`<img src=${preview} alt="" />` : index + 1}
    </button>`;
  });
  const invitation = most === 0 ? whyNone : uploading ? 'Uploading…' : `Drop images here, or browse. Up to ${most}.`;
  const zone = html`<label class="drop ${dragging ? 'over' : ''}" onDragOver=${drag} onDragLeave=${drag} onDrop=${drag}>
    <input id="files" type="file" multiple accept="image/png,image/jpeg,image/webp,image/avif"
      disabled=${most === 0} onChange=${choose} />
    ${invitation}
  </label>`;
  return html`<fieldset>
    <legend>Reference images</legend>
    <div class="references">${chips}${token && zone}</div>
    ${Alert(state.uploadProblem)}
  </fieldset>`;
}
