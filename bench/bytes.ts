import sharp from 'sharp';
import { distance } from './butteraugli.ts';
import { type Sample, startIpxWith, stockSamples } from './pictures.ts';
import { report } from './report.ts';
import { ADMIN_TOKEN, type Rig, timed } from './rig.ts';

interface Point {
  length: number;
  distance: number;
}

const REFINED = { authorization: `Bearer ${ADMIN_TOKEN}`, 'x-refine': 'now' };
/** Where the search for the peer's quality starts. */
const START = { avif: 52, webp: 80, jpeg: 80 };
const STEP = 4;

/** The peer's bytes at a distance, interpolated between the two qualities that lie around it. */
async function lengthAt(wanted: number, start: number, peer: (quality: number) => Promise<Point>): Promise<number> {
  let near = await peer(start);
  const step = near.distance > wanted ? STEP : -STEP;
  for (let quality = start + step; quality >= 1 && quality <= 100; quality += step) {
    const far = await peer(quality);
    if ((far.distance - wanted) * step <= 0) {
      const share = Math.log(wanted / near.distance) / Math.log(far.distance / near.distance) || 0;
      return near.length * (far.length / near.length) ** share;
    }
    near = far;
  }
  // The peer has no quality that goes so far, so this is its nearest.
  return near.length;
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
    const judge = async (body: Buffer): Promise<Point> => ({
      length: body.length,
      distance: await distance(rig.folder, sample.bytes, body),
    });
    const url = `${ours.url}${sample.path}&w=${sample.width}&f=${format}`;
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
    report(`${format}: settled distance, times the first`, column('looks'), { digits: 3, atMost: 1 });
  }
  await Promise.all([ours.stop(), ipx.stop()]);
}
