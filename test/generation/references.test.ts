import { writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { AS_ADMIN, bytesOf, startApp, startOnline } from '../app.ts';
import { digestOf, makePicture } from '../fakes/index.ts';
import { digestShown, filesIn, image, jpegClaiming, outcome, spentBy } from './setup.ts';

const LIMIT = 20 * 2 ** 20;
const upload = async ({ admin }, body) => (await (await admin('POST', 'uploads', body)).json()).digest;

function formWith(...files) {
  const form = new FormData();
  for (const bytes of files) form.append('file', new Blob([bytes]), 'photo.png');
  return form;
}

describe('an upload', () => {
  test('is stored as sent, in each format, and served only with the token', async () => {
    const app = await startApp();
    for (const format of ['png', 'jpeg', 'webp', 'avif'] as const) {
      const bytes = await sharp(await makePicture(24, 16))
        .toFormat(format)
        .toBuffer();
      const digest = digestOf(bytes);
      expect(await (await app.admin('POST', 'uploads', bytes)).json()).toMatchObject({ digest, format, width: 24 });
      expect(await upload(app, formWith(bytes))).toBe(digest);
      expect(await bytesOf(app.get(`/images/${digest}`, { headers: AS_ADMIN }))).toEqual(bytes);
      for (const path of [`/images/${digest}`, `/images/${digest}.png?w=8`]) {
        const { status, headers } = await app.get(path, { headers: AS_ADMIN });
        expect([status, headers.get('cache-control')]).toEqual([200, 'private, no-store']);
        expect(await outcome(app.get(path))).toBe('404 not_found');
      }
    }
  });

  test('may have 20 MB and not a byte more, however it is sent', async () => {
    const app = await startApp();
    const padded = Buffer.concat([await makePicture(8, 8)], LIMIT + 1);
    const chunked = { method: 'POST', headers: AS_ADMIN, body: new Blob([padded]).stream(), duplex: 'half' };
    const refusals = [
      () => app.admin('POST', 'uploads', padded),
      () => app.admin('POST', 'uploads', formWith(padded)),
      () => app.admin('POST', 'uploads', formWith(Buffer.alloc(LIMIT + 2 ** 20))),
      () => app.get('/admin/uploads', chunked),
    ];
    for (const send of refusals) {
      const response = await send();
      expect([response.status, (await response.json()).message]).toEqual([413, expect.stringContaining(' 20 MB')]);
    }
    expect(filesIn(app.folder, 'uploads')).toEqual([]);
    expect(await upload(app, padded.subarray(0, LIMIT))).toBe(digestOf(padded.subarray(0, LIMIT)));
  });

  test('that is no whole picture, or too large a one, is refused with the cause', async () => {
    const app = await startApp();
    const png = await makePicture(64, 64);
    for (const [body, status, cause] of [
      ['', 400, 'not a PNG'],
      ['<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>', 400, 'not a PNG'],
      [await sharp(png).gif().toBuffer(), 400, 'not a PNG'],
      [png.subarray(0, png.length / 2), 400, 'cut short'],
      [await jpegClaiming(10_000, 5201), 413, '52 megapixels'],
      [formWith(), 400, 'exactly one file'],
      [formWith(png, png), 400, 'exactly one file'],
    ]) {
      const response = await app.admin('POST', 'uploads', body);
      expect([response.status, (await response.json()).message]).toEqual([status, expect.stringContaining(cause)]);
    }
    expect(filesIn(app.folder, 'uploads')).toEqual([]);
  });
});

describe('ref', () => {
  /** As a phone saves a portrait: stored on its side, red at the left, which is the top once it is turned. */
  function phonePhoto() {
    return sharp(Buffer.from([255, 0, 0, 0, 0, 255]), { raw: { width: 2, height: 1, channels: 3 } })
      .resize(600, 300, { kernel: 'nearest' })
      .withExif({ IFD0: { Artist: 'a private name' } })
      .withMetadata({ orientation: 6 })
      .jpeg()
      .toBuffer();
  }

  test('reaches each kind of model as an upright copy without metadata', async () => {
    const app = await startOnline();
    const photo = await phonePhoto();
    expect([(await sharp(photo).metadata()).orientation, photo.includes('a private name')]).toEqual([6, true]);
    const ref = await upload(app, photo);
    const fields = {
      'flux-2-pro': 'input_image',
      'flux-3-image': 'images',
      'flux-pro-1.1': 'image_prompt',
      openai: '',
    };
    for (const [model, field] of Object.entries(fields)) {
      expect(await outcome(app.get(image('fox', `&model=${model}&ref=${ref}`))), model).toBe('200 MISS');
      const { references, body } = (field ? app.bfl : app.openai).books.at(-1);
      if (field) expect(body).toHaveProperty(field);
      else expect(app.openai.submits()[0].path).toBe('/v1/images/edits');
      const { width, height, exif, xmp, icc, orientation } = await sharp(references[0]).metadata();
      expect({ width, height, exif, xmp, icc, orientation }).toEqual({ width: 300, height: 600 });
      const [red, , blue] = await sharp(references[0])
        .extract({ left: 290, top: 10, width: 1, height: 1 })
        .raw()
        .toBuffer();
      expect([red > 200, blue < 50]).toEqual([true, true]);
    }
  });

  test('takes stored pictures and uploads in order, and their price is reserved too', async () => {
    const app = await startOnline();
    const refs = [await upload(app, await makePicture(400, 300)), await digestShown(app.get(image('fox')))];
    const release = app.bfl.hold();
    const answer = app.get(image('both', `&ref=${refs}`));
    const { references, costMicros } = await app.bfl.billed(2);
    expect([await spentBy(app), costMicros]).toEqual([0.09, 60_000]);
    release();
    expect(await outcome(answer)).toBe('200 MISS');
    expect(await Promise.all(references.map(async (bytes) => (await sharp(bytes).metadata()).width))).toEqual([
      400, 1024,
    ]);
  });

  test('that is not stored, or is damaged, costs nothing', async () => {
    const app = await startOnline();
    expect(await outcome(app.get(image('fox', `&ref=${'0'.repeat(64)}`)))).toBe('400 invalid_request');
    const ref = await digestShown(app.get(image('owl')));
    writeFileSync(filesIn(app.folder, 'images')[0], 'damaged');
    const cold = await startApp({ ...app.settings, CACHE_DIR: app.folder });
    expect(await outcome(cold.get(image('fox', `&ref=${ref}`)))).toBe('500 store_damaged');
    expect([app.bfl.submits().length, await spentBy(cold)]).toEqual([1, 0.03]);
  });
});
