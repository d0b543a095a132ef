/** @import { Shape } from '../types.ts' */
/** @import { Current, Painting, Panel } from './types.ts' */
import { json } from '../api.js';
import { ratioOf, SHAPES } from '../form.js';
import { state } from '../state.js';
import { EditForm } from './edit.js';
import { maskFile } from './mask.js';
import { Painter } from './painter.js';
import { amend, draftOf } from './panels.js';
import { Columns, NeedsToken } from './parts.js';

/** `/info` takes this for an image that is not stored yet, so asking the price uploads nothing. */
const FUTURE_DIGEST = '0'.repeat(64);

/** A URL with only a width is cropped to `ar`, so the edit gets the picture's own shape. @param {Current} image */
function nearestShape({ width, height }) {
  const distance = (/** @type {Shape} */ shape) => Math.abs(Math.log(width / height / ratioOf(shape)));
  return SHAPES.reduce((best, shape) => (distance(shape) < distance(best) ? shape : best));
}

/** @param {Current} image @param {Painting} painting @returns {Promise<string>} */
async function upload(image, painting) {
  if (painting.digest) return painting.digest;
  const { digest } = await json('admin/uploads', { method: 'POST', body: await maskFile(image, painting.strokes) });
  painting.digest = digest;
  return digest;
}

/** @param {Panel} panel @param {Current} image */
export function Redraw(panel, image) {
  const { painting } = draftOf(image);
  const unpainted = painting.marked === 0 ? 'Paint over the part to redraw, with some room around it.' : '';
  return Columns(Painter(panel, image), [
    NeedsToken('Uploading a mask'),
    EditForm(panel, image, {
      verb: 'Redraw',
      ar: nearestShape(image),
      mask: painting.digest ?? FUTURE_DIGEST,
      obstacle: state.token ? unpainted : 'You can paint now. Signing in keeps your mask.',
      sendMask: () => upload(image, painting),
      drawn: () => amend(painting, { isUsed: true }),
    }),
  ]);
}
