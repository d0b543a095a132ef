import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { startOpenai } from '../test/fakes/index.ts';
import { wrk } from './load.ts';
import { report } from './report.ts';
import { type Rig, timed } from './rig.ts';
import { REAL_ORIGINALS, ROOMY, seed, variantOf } from './seed.ts';
import { seeded } from './source.ts';

function megabytes(pid: number, field: 'VmRSS' | 'VmHWM'): number {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;
}

export async function memory(rig: Rig): Promise<void> {
  const { minutes, source } = rig.options;
  console.log(`Memory under ${minutes} minutes of hits, new sizes, misses and clients that never read, on both cores`);
  const { store, path, rendered } = await seed(rig, 100_000);
  const openai = await startOpenai();
  openai.script(({ number }) => ({ bytes: variantOf(source, `mixed ${number}`), delayMs: 1000 }));
  const { url, pid, stop } = await rig.magicimg(store, { ...ROOMY, ...openai.settings }, '0,1');
  const random = seeded(2);
  const below = (limit: number): number => Math.floor(random() * limit);
  const stored = (): string => `/image?prompt=a+fox+in+snow+at+dawn+${below(REAL_ORIGINALS)}`;
  const end = Date.now() + minutes * 60_000;
  const repeat = async (action: () => Promise<unknown>): Promise<void> => {
    while (Date.now() < end) await action();
  };
  const newSize = (): Promise<unknown> =>
    timed(`${url}${stored()}&w=${100 + below(1500)}&f=${['avif', 'webp', 'webp', 'jpeg', 'png'][below(5)]}`);
  const neverRead = async (): Promise<void> => {
    const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
    socket.write(`GET ${stored()}&f=original HTTP/1.1\r\nHost: localhost\r\n\r\n`.repeat(4));
    setTimeout(() => socket.destroy(), 60_000).unref();
    await sleep(500);
  };
  const samples: number[] = [];

  await Promise.all([
    wrk(url, { path, pictures: rendered, seconds: Math.round(minutes * 60), connections: 16 }),
    repeat(newSize),
    repeat(newSize),
    repeat(newSize),
    repeat(() => timed(`${url}/image?prompt=mixed+${below(1e9)}&w=800`)),
    repeat(neverRead),
    repeat(async () => samples.push(await sleep(1000).then(() => megabytes(pid, 'VmRSS')))),
  ]);
  for (let minute = 0; minute < minutes; minute++) {
    report(`resident in minute ${minute + 1}, MB`, samples.slice(minute * 60, minute * 60 + 60), { digits: 0 });
  }
  report('peak, MB', [megabytes(pid, 'VmHWM')], { digits: 0, atMost: 512 });
  await Promise.all([stop(), openai.close()]);
}
