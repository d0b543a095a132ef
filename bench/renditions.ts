import { setTimeout as sleep } from 'node:timers/promises';
import { wrk } from './load.ts';
import { type Sample, startIpxWith, stockSamples, uncropped } from './pictures.ts';
import { inTurns, ratios, report } from './report.ts';
import { type Rig, timed } from './rig.ts';
import { numbered, ROOMY, seed } from './seed.ts';

/** ipx takes over a second for each AVIF, so that format gets fewer rounds. */
const FIRST_VIEWS = [
  { format: 'avif', maxRounds: 3, atLeast: 10 },
  { format: 'webp', maxRounds: Number.POSITIVE_INFINITY, atLeast: 3 },
];

export async function newSizes(rig: Rig): Promise<void> {
  console.log('The first view of a new size, about 800 pixels wide, one at a time');
  const samples = await stockSamples(rig, 'sizes');
  const ipx = await startIpxWith(rig, samples);
  const ours = await rig.magicimg('sizes');

  for (const { format, maxRounds, atLeast } of FIRST_VIEWS) {
    const oursAt = (sample: Sample, width: number): string => `${ours.url}${uncropped(sample, width)}&f=${format}`;
    const ipxAt = ({ file }: Sample, width: number): string => `${ipx.url}/w_${width},f_${format}/${file}`;
    const meanMs = (urlOf: typeof oursAt) => async (round: number) => {
      let ms = 0;
      for (const sample of samples) {
        // As in a `srcset`, another size of the picture came just before.
        await timed(urlOf(sample, 16 + round));
        ms += (await timed(urlOf(sample, Math.max(1, sample.width - round)))).ms;
      }
      return ms / samples.length;
    };
    const results = await inTurns(Math.min(rig.options.rounds, maxRounds), {
      ours: meanMs(oursAt),
      ipx: meanMs(ipxAt),
    });
    report(`${format}: ms`, results.ours, { digits: 1 });
    report(`${format}: times as fast as ipx`, ratios(results.ipx, results.ours), { atLeast });
  }
  await Promise.all([ours.stop(), ipx.stop()]);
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
