import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { startOpenai } from '../test/fakes/index.ts';
import { wrk } from './load.ts';
import { childOf, megabytes } from './processes.ts';
import { report } from './report.ts';
import { ADMIN_TOKEN, type Rig, timed } from './rig.ts';
import { REAL_ORIGINALS, ROOMY, seed, variantOf } from './seed.ts';
import { seeded } from './source.ts';

/** The last seconds of each cycle have no requests, so that refining starts and the next burst meets it. */
const CYCLE_SECONDS = 30;
const LULL_SECONDS = 6;

export async function memory(rig: Rig): Promise<void> {
  const { minutes, source } = rig.options;
  console.log(`Memory under ${minutes} minutes of hits, new sizes, misses, refining and clients that never read`);
  const { store, path, rendered } = await seed(rig, 100_000);
  const openai = await startOpenai();
  openai.script(({ number }) => ({ bytes: variantOf(source, `mixed ${number}`), delayMs: 1000 }));
  const { url, pid, stop } = await rig.magicimg(store, { ...ROOMY, ...openai.settings }, '0,1');
  const random = seeded(2);
  const below = (limit: number): number => Math.floor(random() * limit);
  const stored = (): string => `/image?prompt=a+fox+in+snow+at+dawn+${below(REAL_ORIGINALS)}`;
  const newSize = (): Promise<unknown> =>
    timed(`${url}${stored()}&w=${100 + below(1500)}&f=${['avif', 'webp', 'webp', 'jpeg', 'png'][below(5)]}`);
  const neverRead = async (): Promise<void> => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
    socket.write(`GET ${stored()}&f=original HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(4));
    setTimeout(() => socket.destroy(), 60_000).unref();
    await sleep(500);
  };
  const samples: number[] = [];
  const whileRefining: number[] = [];
  // The child's other pages are Node's and sharp's code, which it shares with the server.
  const sampling = setInterval(() => {
    const child = childOf(pid);
    const total = megabytes(pid, 'VmRSS') + (child ? megabytes(child, 'RssAnon') : 0);
    samples.push(total);
    if (child) whileRefining.push(total);
  }, 100);

  const seconds = CYCLE_SECONDS - LULL_SECONDS;
  for (let minute = 1; minute <= minutes; minute++) {
    const from = samples.length;
    for (let cycle = 0; cycle < 60 / CYCLE_SECONDS; cycle++) {
      const end = Date.now() + seconds * 1000;
      const repeat = async (action: () => Promise<unknown>): Promise<void> => {
        while (Date.now() < end) await action();
      };
      await Promise.all([
        wrk(url, { path, pictures: rendered, seconds, connections: 16 }),
        repeat(newSize),
        repeat(newSize),
        repeat(newSize),
        repeat(() => timed(`${url}/image?prompt=mixed+${below(1e9)}&w=800`)),
        repeat(neverRead),
      ]);
      await sleep(LULL_SECONDS * 1000);
    }
    report(`server and child in minute ${minute}, MB`, samples.slice(from), { digits: 0 });
  }
  clearInterval(sampling);
  const metrics = String((await timed(`${url}/metrics`, { authorization: `Bearer ${ADMIN_TOKEN}` })).bytes);
  const refined = Number(/^magicimg_refined_total\{outcome="smaller"\} (\d+)/m.exec(metrics)?.[1] ?? 0);
  report('sizes refined', [refined], { digits: 0, atLeast: 1 });
  if (whileRefining.length > 0) report('while there was a child, MB', whileRefining, { digits: 0 });
  report('peak, MB', [Math.max(megabytes(pid, 'VmHWM'), ...samples)], { digits: 0, atMost: 512 });
  await Promise.all([stop(), openai.close()]);
}
