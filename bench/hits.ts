import { type Load, wrk } from './load.ts';
import { startBare, startNginx } from './peers.ts';
import { inTurns, ratios, report } from './report.ts';
import { type Rig, timed } from './rig.ts';
import { numbered, ROOMY, seed } from './seed.ts';

export async function hits(rig: Rig): Promise<void> {
  const { rounds, seconds } = rig.options;
  const { store, path, rendered, renditionBytes } = await seed(rig, 100_000);
  const ours = await rig.magicimg(store, ROOMY);
  const sample = await timed(ours.url + numbered(path, 0));
  const [bare, nginx] = [await startBare(rig, sample), await startNginx(rig, sample, rendered)];
  const nginxEtag = (await timed(`${nginx.url}/0.webp`)).headers.get('etag') ?? '';

  async function compare(title: string, pictures: number, atLeast: number, conditional = false): Promise<void> {
    console.log(title);
    const load: Load = { path, pictures, seconds, etag: conditional ? (sample.headers.get('etag') ?? '') : undefined };
    const contenders = {
      ours: () => wrk(ours.url, load),
      bare: () => wrk(bare.url, load),
      nginx: () => wrk(nginx.url, { ...load, path: '/%d.webp', etag: load.etag && nginxEtag }),
    };
    // Every URL has been asked for before, and the compiler has settled.
    let next = 0;
    const visit = async (): Promise<void> => {
      while (next < pictures) await timed(ours.url + numbered(path, next++));
    };
    await Promise.all(Array.from({ length: 8 }, visit));
    await wrk(ours.url, { ...load, seconds: 3 });
    await wrk(bare.url, { ...load, seconds: 2 });
    const results = await inTurns(rounds, contenders);
    const rates = (name: keyof typeof results): number[] => results[name].map(({ perSecond }) => perSecond);
    report('requests a second', rates('ours'), { digits: 0 });
    report('times bare node:http', ratios(rates('ours'), rates('bare')), { atLeast });
    report('times nginx', ratios(rates('ours'), rates('nginx')));
    for (const [name, runs] of Object.entries(results)) {
      report(
        `µs of CPU a request, ${name}`,
        runs.map(({ cpuMicros }) => cpuMicros),
        { digits: 1 },
      );
    }
  }

  await compare(`Memory hit: one WebP of ${renditionBytes} bytes`, 1, 0.85);
  await compare('Memory hits over 1,000 URLs', 1000, 0.8);
  await compare('304s', 1, 0.8, true);
  await compare(`Disk hits over ${rendered} URLs: ten times the memory cache`, rendered, 0.35);
  await Promise.all([ours.stop(), bare.stop(), nginx.stop()]);
}
