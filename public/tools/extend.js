/** @import { Shape } from '../types.ts' */
/** @import { Current, Panel } from './types.ts' */
import { ratioOf, SHAPES } from '../form.js';
import { state } from '../state.js';
import { html } from '../ui.js';
import { EditForm } from './edit.js';
import { amend, draftOf } from './panels.js';
import { Board, Columns, Large, NeedsToken } from './parts.js';

/** The server refuses to extend a picture that is within 2% of the shape. */
const SAME_SHAPE = 1.02;

/** @param {Panel} panel @param {Current} image */
export function Extend(panel, image) {
  const draft = draftOf(image);
  const ratio = image.width / image.height;
  const has = (/** @type {Shape} */ shape) => Math.abs(Math.log(ratio / ratioOf(shape))) < Math.log(SAME_SHAPE);
  const ar = draft.shape ?? (ratio > 1.6 && !has('21:9') ? '21:9' : '16:9');
  const options = SHAPES.map((shape) => {
    const stretch = Math.sqrt(ratioOf(shape));
    return html`<label>
      <input type="radio" name="new-shape" checked=${shape === ar} disabled=${has(shape)} onChange=${() => amend(draft, { shape })} />
      <i style=${{ width: `${14 * stretch}px`, height: `${14 / stretch}px` }}></i>${shape}
    </label>`;
  });
  const where = ratioOf(ar) > ratio ? 'left and right' : 'above and below';
  const picture = Large(panel, image, { alt: `The picture in a ${ar} frame, with new space ${where}` });
  const frame = Board(ratioOf(ar), picture, { class: `sheet extended ${panel.work === 'edit' ? 'working' : ''}` });
  return Columns(
    [frame, html`<p class="hint">The striped space ${where} is drawn. The picture itself stays as it is.</p>`],
    [
      state.models?.signing && NeedsToken('This server signs its URLs, so making a picture'),
      html`<fieldset><legend>New shape</legend><div class="choice ar">${options}</div></fieldset>`,
      EditForm(panel, image, { verb: 'Extend', ar, mask: 'outside' }),
    ],
  );
}
