import sharp from 'sharp';
import { distance } from './butteraugli.ts';
import { type Sample, startIpxWith, stockSamples, uncropped } from './pictures.ts';
import { report } from './report.ts';
import { ADMIN_TOKEN, type Rig, timed } from './rig.ts';

interface Point {
  length: number;
  distance: number;
}

const REFINED = { authorization: `Bearer ${ADMIN_TOKEN}`, 'x-refine': 'now' };
/** Where the search for the peer's quality starts. */
const START = { avif: 55, webp: 80, jpeg: 84 };
const STEP = 4;

/** The peer's bytes at a distance, interpolated between two adjacent qualities. A wider gap would err by 1%. */
async function lengthAt(wanted: number, start: number, peer: (quality: number) => Promise<Point>): Promise<number> {
  const isWorse = async (quality: number): Promise<boolean> => (await peer(quality)).distance > wanted;
  let [low, high] = [start, start];
  while (high < 100 && (await isWorse(high))) [low, high] = [high, Math.min(100, high + STEP)];
  while (low > 1 && !(await isWorse(low))) [low, high] = [Math.max(1, low - STEP), low];
  if (!(await isWorse(low)) || (await isWorse(high)))
    throw new Error(`No quality of the peer gives the distance ${wanted}. Leave out pictures of one flat colour.`);
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (await isWorse(middle)) low = middle;
    else high = middle;
  }
  const [worse, better] = [await peer(low), await peer(high)];
  const share = Math.log(wanted / worse.distance) / Math.log(better.distance / worse.distance);
  return worse.length * (better.length / worse.length) ** share;
}

export async function bytes(rig: Rig): Promise<void> {
  console.log('Bytes at 800 pixels and equal butteraugli distance (3-norm). The spread is over the pictures');
  const samples = await stockSamples(rig, 'bytes');
  const ipx = await startIpxWith(rig, samples);
  const ours = await rig.magicimg('bytes');

  async function peerBytes({ bytes, file, width }: Sample, format: string, quality: number): Promise<Buffer> {
    if (format !== 'jpeg') return (await timed(`${ipx.url}/w_${width},f_${format},q_${quality}/${file}`)).bytes;
    const image = sharp(bytes, { autoOrient: true }).resize(width).flatten({ background: '#ffffff' });
    return image.jpeg({ mozjpeg: true, quality }).toBuffer();
  }

  async function compare(sample: Sample, format: keyof typeof START) {
    const judge = async (body: Buffer): Promise<Point> => {
      const { width, height } = await sharp(body).metadata();
      if (width !== sample.width || Math.abs(height - width / sample.ratio) > 1)
        throw new Error(`${sample.file} came back as ${width}x${height}, which is not the whole picture.`);
      return { length: body.length, distance: await distance(rig.folder, sample.bytes, body) };
    };
    const url = `${ours.url}${uncropped(sample, sample.width)}&f=${format}`;
    const bodies = [(await timed(url)).bytes, (await timed(url, REFINED)).bytes];
    const [first, settled] = (await Promise.all(bodies.map(judge))) as [Point, Point];
    const known = new Map<number, Point>();
    const peer = async (quality: number): Promise<Point> => {
      const point = known.get(quality) ?? (await judge(await peerBytes(sample, format, quality)));
      known.set(quality, point);
      return point;
    };
    return {
      first: first.length / (await lengthAt(first.distance, START[format], peer)),
      settled: settled.length / (await lengthAt(settled.distance, START[format], peer)),
      shrunk: settled.length / first.length,
      looks: settled.distance / first.distance,
    };
  }

  for (const format of ['avif', 'webp', 'jpeg'] as const) {
    const rows: Awaited<ReturnType<typeof compare>>[] = [];
    for (const sample of samples) rows.push(await compare(sample, format));
    const column = (name: keyof (typeof rows)[number]): number[] => rows.map((row) => row[name]);
    const peer = format === 'jpeg' ? "mozjpeg's" : "ipx's";
    report(`${format}: first bytes, times ${peer}`, column('first'), { digits: 3 });
    report(`${format}: settled bytes, times ${peer}`, column('settled'), { digits: 3, atMost: 1 });
    report(`${format}: settled bytes, times the first`, column('shrunk'), { digits: 3 });
    report(`${format}: settled distance, times the first`, column('looks'), { digits: 3 });
    report(`${format}: the same, for the worst picture`, [Math.max(...column('looks'))], { digits: 3, atMost: 1 });
  }
  await Promise.all([ours.stop(), ipx.stop()]);
}
