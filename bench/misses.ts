import sharp from 'sharp';
import { startBfl, startOpenai } from '../test/fakes/index.ts';
import { inTurns, median, ratios, report } from './report.ts';
import { ADMIN_TOKEN, type Rig, timed } from './rig.ts';
import { numbered, ROOMY, seed, variantOf } from './seed.ts';

export async function addedToAMiss(rig: Rig): Promise<void> {
  console.log("Added to a miss, beyond the provider's time: a full-size AVIF, polling included");
  const { source, rounds } = rig.options;
  const jpeg = await sharp(source).jpeg({ quality: 95 }).toBuffer();
  const [bfl, openai] = [await startBfl(), await startOpenai()];
  const { url, stop } = await rig.magicimg('misses', { ...bfl.settings, ...openai.settings });
  for (const [model, fake, picture, atMost] of [
    ['openai', openai, source, 500],
    ['flux', bfl, jpeg, 1000],
  ] as const) {
    const added: number[] = [];
    for (let take = 0; take < rounds * 3; take++) {
      // Uneven, so that the picture is ready at every point between two polls.
      const delayMs = 1000 + take * 37;
      fake.next({ bytes: variantOf(picture, take), delayMs });
      added.push((await timed(`${url}/image?prompt=take+${take}&model=${model}`)).ms - delayMs);
    }
    report(`${model}, ms`, added, { digits: 0, atMost });
  }
  await Promise.all([stop(), bfl.close(), openai.close()]);
}

export async function scale(rig: Rig): Promise<void> {
  console.log('100,000 stored pictures against 10,000');
  const openai = await startOpenai();
  openai.script(({ number }) => ({ bytes: variantOf(rig.options.source, `scale ${number}`) }));
  const medianOf = async (count: number, request: (index: number) => Promise<{ ms: number }>): Promise<number> => {
    const times: number[] = [];
    for (let index = 0; index < count; index++) times.push((await request(index)).ms);
    return median(times);
  };
  const work = ['start-up', 'a first hit', 'a miss', 'the first page of the list'];
  const times = new Map<number, number[][]>([
    [10_000, []],
    [100_000, []],
  ]);

  async function measure(pictures: number, round: number): Promise<number> {
    const { store, path } = await seed(rig, pictures);
    const { url, startMs, stop } = await rig.magicimg(store, { ...ROOMY, ...openai.settings });
    const hit = await medianOf(300, (index) => timed(url + numbered(path, 1000 + index)));
    const list = await medianOf(40, () => timed(`${url}/admin/images`, { authorization: `Bearer ${ADMIN_TOKEN}` }));
    const miss = await medianOf(15, (index) => timed(`${url}/image?prompt=new+${round}+${index}&w=400&f=webp`));
    await stop();
    times.get(pictures)?.push([startMs, hit, miss, list]);
    return startMs;
  }

  await inTurns(Math.max(5, rig.options.rounds), {
    small: (round) => measure(10_000, round),
    large: (round) => measure(100_000, round),
  });
  await openai.close();
  work.forEach((name, column) => {
    const [small = [], large = []] = [...times.values()].map((rows) => rows.map((row) => row[column] ?? Number.NaN));
    report(`${name} (${median(large).toFixed(1)} ms), times`, ratios(large, small), { atMost: 1.2 });
  });
}
