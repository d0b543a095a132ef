import { setTimeout as sleep } from 'node:timers/promises';
import { decode } from '../src/renditions/decode.ts';
import { wrk } from './load.ts';
import { startIpx } from './peers.ts';
import { inTurns, median, ratios, report } from './report.ts';
import { type Rig, timed } from './rig.ts';
import { numbered, ROOMY, seed } from './seed.ts';
import { similarity } from './ssim.ts';

/** Widths from 200 to 1,000 that no earlier round has used. */
const widthsOf = (round: number): number[] => Array.from({ length: 20 }, (_, step) => 200 + step * 40 + round);

export async function newSizes(rig: Rig): Promise<void> {
  console.log('New WebP sizes of one original, 200 to 1,000 pixels wide, four at a time');
  const { source, rounds } = rig.options;
  const ours = await rig.magicimg((await seed(rig, 10_000)).store);
  const ipx = await startIpx(rig);
  const digest = (await timed(`${ours.url}/image?prompt=a+fox+in+snow+at+dawn+0&f=original`)).headers.get(
    'x-image-digest',
  );
  const made = { ours: [] as Buffer[][], ipx: [] as Buffer[][] };

  async function perSecond(urlOf: (width: number) => string, round: number, into: Buffer[][]): Promise<number> {
    const widths = widthsOf(round);
    const bodies: Buffer[] = [];
    const started = performance.now();
    const viewer = async (): Promise<void> => {
      for (let width = widths.pop(); width; width = widths.pop()) bodies.push((await timed(urlOf(width))).bytes);
    };
    await Promise.all([viewer(), viewer(), viewer(), viewer()]);
    into.push(bodies);
    return bodies.length / ((performance.now() - started) / 1000);
  }

  const oursAt = (width: number): string => `${ours.url}/images/${digest}.webp?w=${width}`;
  const ipxAt = (width: number): string => `${ipx.url}/w_${width},f_webp/source.png`;
  await Promise.all([timed(oursAt(199)), timed(ipxAt(199))]);
  const results = await inTurns(rounds, {
    ours: (round) => perSecond(oursAt, round, made.ours),
    ipx: (round) => perSecond(ipxAt, round, made.ipx),
  });
  await Promise.all([ours.stop(), ipx.stop()]);

  const bytes = (bodies: Buffer[]): number => bodies.reduce((sum, { length }) => sum + length, 0);
  report('renditions a second', results.ours, { digits: 1 });
  report('times ipx', ratios(results.ours, results.ipx), { atLeast: 3 });
  report("times ipx's bytes", ratios(made.ours.map(bytes), made.ipx.map(bytes)), { atMost: 1.1 });
  for (const name of ['ours', 'ipx'] as const) {
    const scores = await Promise.all((made[name][0] ?? []).map((body) => similarity(source, body)));
    report(`SSIM, ${name}`, scores, { digits: 4 });
  }
}

export async function busyEncoder(rig: Rig): Promise<void> {
  console.log('Hits while eight AVIF encodes wait');
  const { store, path } = await seed(rig, 10_000);
  const { url, stop } = await rig.magicimg(store, ROOMY);
  await wrk(url, { path, pictures: 1, seconds: 2 });
  let width = 900;
  let busy = true;
  const encoding = Array.from({ length: 9 }, async () => {
    while (busy && width < 4000) await timed(`${url}/image?prompt=a+fox+in+snow+at+dawn+1&w=${width++}&f=avif`);
  });
  const slowest: number[] = [];
  const p99: number[] = [];
  for (let round = 0; round < rig.options.rounds; round++) {
    const times: number[] = [];
    for (let hit = 0; hit < 20; hit++) {
      times.push((await timed(url + numbered(path, 100 + round * 20 + hit))).ms);
      await sleep(50);
    }
    slowest.push(Math.max(...times));
    p99.push((await wrk(url, { path, pictures: 1, seconds: 2, connections: 10 })).p99Ms);
  }
  busy = false;
  await Promise.all(encoding);
  await stop();
  report('slowest of 20 first disk hits, ms', slowest, { digits: 1, atMost: 150 });
  report('p99 of memory hits, ms', p99, { digits: 1 });
}

/** What the encoders' settings are chosen from. */
export async function curve({ options }: Rig): Promise<void> {
  console.log('Encoders at 1,024 pixels: ms, bytes, SSIM');
  const source = await decode(options.source);
  const avif = (effort: number, quality: number, chromaSubsampling = '4:2:0') =>
    ['avif', { effort, quality, chromaSubsampling }] as const;
  const webp = (effort: number) => ['webp', { effort, quality: 80, preset: 'picture' }] as const;
  const settings = [
    ['jpeg', { quality: 80 }] as const,
    ...[0, 2, 4].map(webp),
    avif(0, 55),
    avif(1, 45),
    avif(1, 55),
    avif(1, 65),
    avif(1, 55, '4:4:4'),
    avif(2, 55),
    avif(4, 55),
  ];
  for (const [format, setting] of settings) {
    const times: number[] = [];
    let bytes: Buffer = Buffer.alloc(0);
    for (let round = 0; round < options.rounds; round++) {
      const started = performance.now();
      bytes = await source.open().resize(1024).toFormat(format, setting).toBuffer();
      times.push(performance.now() - started);
    }
    const figures = [median(times).toFixed(0), bytes.length, (await similarity(options.source, bytes)).toFixed(4)];
    console.log(
      `  ${`${format} ${Object.entries(setting).flat().join(' ')}`.padEnd(52)}${figures.map((figure) => String(figure).padStart(8)).join('')}`,
    );
  }
}
