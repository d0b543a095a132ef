import sharp from 'sharp';

const SIDE = 1024;
const SHEET = 2048;

/** Ridges under a sky, with texture at every scale and a sensor's grain: as hard to decode and encode as a photograph. */
function landscape() {
  const ridges = ['#8fa6bd', '#5d7f8c', '#47694f', '#6f7d3a', '#a58a4e', '#3c4a2a'].map((fill, nth) => {
    const heightAt = (x) => 620 + nth * 210 + 110 * Math.sin(x / (170 + nth * 40) + nth * 2) + 30 * Math.sin(x / 47);
    const points = Array.from({ length: SHEET / 16 + 1 }, (_, step) => `${step * 16},${heightAt(step * 16)}`);
    return `<polygon fill="${fill}" points="0,${SHEET} ${points.join(' ')} ${SHEET},${SHEET}"/>`;
  });
  return Buffer.from(`<svg xmlns="http://www.w3.org/2000/svg" width="${SHEET}" height="${SHEET}">
    <linearGradient id="sky" x2="0" y2="0.4"><stop stop-color="#3a72b8"/><stop offset="1" stop-color="#f3d3a5"/></linearGradient>
    <rect width="100%" height="100%" fill="url(#sky)"/><circle cx="1200" cy="380" r="90" fill="#fff6d8"/>${ridges.join('')}</svg>`);
}

async function noise(side: number, sigma: number) {
  const create = { width: side, height: side, channels: 3, noise: { type: 'gaussian', mean: 128, sigma } };
  const input = await sharp({ create }).resize(SHEET).png({ compressionLevel: 0 }).toBuffer();
  return { input, blend: 'overlay' };
}

/** Gives a function that makes the nth photo-like picture of one megapixel. Each is different. */
export async function photographer() {
  const layers = await Promise.all([noise(16, 14), noise(128, 10), noise(512, 10), noise(1024, 8)]);
  const sheet = await sharp(landscape()).composite(layers).raw().toBuffer({ resolveWithObject: true });
  return (nth: number, format: 'jpeg' | 'png') =>
    sharp(sheet.data, { raw: sheet.info })
      .extract({ left: (nth * 389) % SIDE, top: (nth * 211) % SIDE, width: SIDE, height: SIDE })
      .removeAlpha()
      .toFormat(format, format === 'png' ? { compressionLevel: 1 } : { quality: 90, optimiseCoding: false })
      .toBuffer();
}
