import { setTimeout as sleep } from 'node:timers/promises';
import { wrk } from './load.ts';
import { stockSamples } from './pictures.ts';
import { childOf, cpuTicks } from './processes.ts';
import { inTurns, median, ratios, report } from './report.ts';
import { ADMIN_TOKEN, type Rig, timed } from './rig.ts';

/** The server's child, once it is at work. */
async function busyChild(server: number): Promise<number> {
  for (const deadline = Date.now() + 120_000; Date.now() < deadline; ) {
    const child = childOf(server);
    const before = child ? cpuTicks(child) : 0;
    await sleep(100);
    // Its first half second goes to loading sharp.
    if (child && before > 50 && cpuTicks(child) > before) return child;
  }
  throw new Error('The server did not start to refine within two minutes. Is the machine busy?');
}

async function onCores(rig: Rig, cores: string, label: string): Promise<void> {
  const store = `refining-${cores}`;
  const paths = (await stockSamples(rig, store)).map(({ path }) => path);
  const { url, pid, stop } = await rig.magicimg(store, {}, cores);
  await stockSamples(rig, `${store}-off`);
  const plain = await rig.magicimg(`${store}-off`, { REFINE: 'false' }, cores);
  const urls = [url, plain.url];
  // Slow work for the whole run. Each is asked for twice, so that it goes before the sizes that are timed.
  for (let width = 1800; width < 1806; width++)
    for (const _request of [1, 2]) await timed(`${url}${paths[0]}&w=${width}&h=1800&ar=1:1&f=avif`);
  const hit = { path: `${paths[0]}&w=400&f=webp`, pictures: 1, seconds: rig.options.seconds, connections: 10 };
  await timed(url + hit.path, { 'x-refine': 'now', authorization: `Bearer ${ADMIN_TOKEN}` });
  for (const each of urls) await wrk(each, { ...hit, seconds: 2 });

  async function firstViews(round: number, turn: number): Promise<number> {
    const times: number[] = [];
    for (let view = 0; view < 7; view++) {
      // The pause lets the child take the core, as between real visitors.
      await sleep(10);
      times.push((await timed(`${urls[turn]}${paths[0]}&w=${770 + 7 * round + view}&f=webp`)).ms);
    }
    return median(times);
  }

  /** It takes turns with a server that never refines, and its child is suspended during the other's turn. */
  const turns = (measure: (round: number, turn: number) => Promise<number>) =>
    inTurns(rig.options.rounds, {
      refining: (round) => busyChild(pid).then(() => measure(round, 0)),
      async suspended(round) {
        const child = await busyChild(pid);
        process.kill(child, 'SIGSTOP');
        return measure(round, 1).finally(() => childOf(pid) === child && process.kill(child, 'SIGCONT'));
      },
    });
  const views = await turns(firstViews);
  const hits = await turns(async (_round, turn) => (await wrk(urls[turn] ?? url, hit)).p99Ms);
  await Promise.all([stop(), plain.stop()]);
  report(`${label}: a first view, ms`, views.refining, { digits: 1 });
  report(`${label}: times one without refining`, ratios(views.refining, views.suspended), { atMost: 1.2 });
  report(`${label}: p99 of memory hits, ms`, hits.refining);
  report(`${label}: times that without refining`, ratios(hits.refining, hits.suspended), { atMost: 1.5 });
}

export async function refining(rig: Rig): Promise<void> {
  console.log('First views (WebP, about 800 pixels) and memory hits while an AVIF is refined');
  await onCores(rig, '0', 'one core');
  await onCores(rig, '0,1', 'two cores');
}
