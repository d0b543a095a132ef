import { type Load, type Served, wrk } from './load.ts';
import { startBare, startNginx } from './peers.ts';
import { inTurns, ratios, report } from './report.ts';
import { type Rig, type Running, timed, visitAll } from './rig.ts';
import { numbered, ROOMY, type Seeded, seed } from './seed.ts';
import { startTraefik } from './traefik.ts';

interface Contenders extends Seeded {
  ours: Running;
  bare: Running;
  nginx: Running;
}

async function withContenders(rig: Rig, pictures: number, work: (all: Contenders) => Promise<void>): Promise<void> {
  const seeded = await seed(rig, pictures);
  // The seeded renditions are settled ones: nothing is encoded during a run.
  const ours = await rig.magicimg(seeded.store, { ...ROOMY, REFINE: 'false' });
  const sample = await timed(ours.url + numbered(seeded.path, 0));
  const [bare, nginx] = [await startBare(rig, sample), await startNginx(rig, sample, seeded.rendered)];
  await visitAll(ours.url, seeded.path, 0, seeded.rendered);
  await work({ ...seeded, ours, bare, nginx });
  await Promise.all([ours.stop(), bare.stop(), nginx.stop()]);
}

/**
 * By default, rates are per second that the servers' core was busy. So a server that wrk cannot keep busy is not shown as slower
 * than it is.
 */
async function compare(
  rig: Rig,
  title: string,
  contenders: { ours: () => Promise<Served> } & Record<string, () => Promise<Served>>,
  targets: Record<string, number>,
  rate: keyof Served = 'perBusySecond',
): Promise<void> {
  console.log(title);
  // The compilers settle, and the caches fill.
  for (const run of Object.values(contenders)) await run().then(run);
  const results = await inTurns(rig.options.rounds, contenders);
  const of = (name: string, figure: keyof Served): number[] => (results[name] ?? []).map((run) => run[figure]);
  for (const name of Object.keys(results)) {
    report(`${name}: requests a second`, of(name, 'perSecond'), { digits: 0 });
    report(`${name}: per busy second`, of(name, 'perBusySecond'), { digits: 0 });
    report(`${name}: share of its core in use`, of(name, 'serverBusy'));
    report(`${name}: share of wrk's core in use`, of(name, 'loadBusy'));
  }
  for (const name of Object.keys(results).slice(1))
    report(`times ${name}`, ratios(of('ours', rate), of(name, rate)), { atLeast: targets[name] });
}

async function direct(
  rig: Rig,
  title: string,
  all: Contenders,
  pictures: number,
  atLeast: number,
  conditional = false,
): Promise<void> {
  const { ours, bare, nginx, path } = all;
  async function loadOn({ url }: Running, template: string): Promise<() => Promise<Served>> {
    const etag = conditional ? ((await timed(url + numbered(template, 0))).headers.get('etag') ?? '') : undefined;
    return () => wrk(url, { path: template, pictures, seconds: rig.options.seconds, etag });
  }
  const contenders = {
    ours: await loadOn(ours, path),
    'bare node:http': await loadOn(bare, path),
    nginx: await loadOn(nginx, '/%d.webp'),
  };
  await compare(rig, title, contenders, { 'bare node:http': atLeast });
}

export function hits(rig: Rig): Promise<void> {
  return withContenders(rig, 1000, async (all) => {
    await direct(rig, `Memory hit: one WebP of ${all.renditionBytes} bytes`, all, 1, 0.85);
    await direct(rig, 'Memory hits over 1,000 URLs', all, 1000, 0.8);
    await direct(rig, '304s', all, 1, 0.8, true);
  });
}

export function diskHits(rig: Rig): Promise<void> {
  return withContenders(rig, 100_000, (all) =>
    direct(rig, `Disk hits over ${all.rendered} URLs: ten times the memory cache`, all, all.rendered, 0.35),
  );
}

/**
 * Traefik costs far more than either server, so its place decides the ratio. On the server's core, as on a small
 * machine, it lacks whatever time the server takes. On the other core it does not.
 */
export function throughTraefik(rig: Rig): Promise<void> {
  return withContenders(rig, 1000, async ({ ours, nginx, path }) => {
    const load: Load = { path, pictures: 1000, seconds: rig.options.seconds };
    // The proxy passes too few requests for the compilers to settle in time.
    await wrk(ours.url, { ...load, seconds: 3 });
    for (const [place, core] of Object.entries({ "the server's core": '0', 'another core': '1' })) {
      const traefik = await startTraefik(rig, { '/image': ours.url, '/': nginx.url }, core);
      const contenders = {
        ours: () => wrk(traefik.url, load),
        nginx: () => wrk(traefik.url, { ...load, path: '/%d.webp' }),
      };
      const title = `Memory hits over 1,000 URLs, through Traefik with TLS on ${place}`;
      await compare(rig, title, contenders, { nginx: 0.9 }, 'perSecond');
      await traefik.stop();
    }
  });
}
