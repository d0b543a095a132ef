/** @import { Current, Panel } from './types.ts' */
import { state } from '../state.js';
import { Button, html } from '../ui.js';
import { amend, annotate, draftOf } from './panels.js';
import { Board, Columns, Large, NeedsToken, withValue } from './parts.js';

/** @param {Panel} panel @param {Current} image */
export function AltText(panel, image) {
  const draft = draftOf(image);
  const text = draft.alt ?? image.alt ?? '';
  const off = text.trim() === (image.alt ?? '') || !state.token || !!panel.work;
  const save = () => annotate(panel, draft, 'alt', text.trim() ? 'Saved. The snippets use it.' : 'Removed.');
  return Columns(Board(image.width / image.height, Large(panel, image, { alt: text })), [
    html`<div>
      <label for="alt">What the picture shows</label>
      <textarea id="alt" rows="4" maxlength="1000" dir="auto" aria-describedby="alt-hint" value=${text}
        onInput=${withValue((alt) => amend(draft, { alt }))}></textarea>
      <p class="hint" id="alt-hint">One sentence, for those who cannot see it. Without one, the snippets use the prompt.</p>
    </div>`,
    NeedsToken('Saving it'),
    Button('Save alt text', save, { kind: 'primary', off }),
  ]);
}
