import { inTurns, ratios, report } from './report.ts';
import { cpuMsOf, type Rig, type Running, visitAll } from './rig.ts';
import { ROOMY, seed } from './seed.ts';

const WARM_UP = 3000;
const URLS_A_ROUND = 1000;

/** The CPU time of a URL's first request in a process, which parses it and reads its record and its rendition. */
export async function firstRequest(rig: Rig): Promise<void> {
  console.log("A URL's first request in a process");
  const { rounds, against } = rig.options;
  const { store, path } = await seed(rig, WARM_UP + rounds * URLS_A_ROUND);
  // Whoever read a new file first would pay for the disk, and for noting the time of access.
  const earlier = await rig.magicimg(store, ROOMY);
  await visitAll(earlier.url, path, 0, WARM_UP + rounds * URLS_A_ROUND);
  await earlier.stop();
  const ours = await rig.magicimg(store, ROOMY);
  const theirs = against ? await rig.magicimg(store, ROOMY, '0', against) : undefined;
  const servers = theirs ? [ours, theirs] : [ours];

  async function microsEach({ url, pid }: Running, round: number): Promise<number> {
    const before = cpuMsOf(pid);
    await visitAll(url, path, WARM_UP + round * URLS_A_ROUND, URLS_A_ROUND);
    return ((cpuMsOf(pid) - before) * 1000) / URLS_A_ROUND;
  }

  for (const { url } of servers) await visitAll(url, path, 0, WARM_UP);
  const results = await inTurns(rounds, {
    first: (round) => microsEach(ours, round),
    theirs: async (round) => (theirs ? microsEach(theirs, round) : Number.NaN),
  });
  const { again } = await inTurns(rounds, { again: (round) => microsEach(ours, round) });
  report('µs of CPU', results.first, { digits: 0 });
  report("times the same URL's second request", ratios(results.first, again));
  if (theirs) report('times that of the other build', ratios(results.first, results.theirs), { atMost: 0.5 });
  await Promise.all(servers.map((server) => server.stop()));
}
