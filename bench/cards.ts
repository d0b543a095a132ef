import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { inTurns, ratios, report } from './report.ts';
import { cpuMsOf, type Rig, timed } from './rig.ts';
import { seed } from './seed.ts';

const THEME = 'presets: {og: {w: 1200, h: 630, format: jpeg, text: {}, logo: {file: logo.png, width: 160}}}';
const SENTENCE = 'What we learned from running an image server for a year, and why we would do it again. ';
const TITLES = { short: 'Winter notes', long: SENTENCE, longest: SENTENCE.repeat(3).slice(0, 195) };
const REQUESTS = 15;

export async function cards(rig: Rig): Promise<void> {
  console.log('New cards of 1,200 by 630 pixels with a logo, beside new plain JPEGs of that size');
  const themeFile = join(rig.folder, 'cards.yaml');
  writeFileSync(themeFile, THEME);
  await sharp(rig.options.source).resize(400, 120).ensureAlpha(0.9).toFile(join(rig.folder, 'logo.png'));
  const { url, pid, stop } = await rig.magicimg((await seed(rig, 10)).store, { THEME_FILE: themeFile });
  const picture = `${url}/image?prompt=a+fox+in+snow+at+dawn+0&ar=1:1`;

  /** `queryOf` gets a number that it has not had before, so that nothing comes from a cache. */
  const costOf = (queryOf: (serial: number) => string) => async (round: number) => {
    const before = cpuMsOf(pid);
    for (let request = 0; request < REQUESTS; request++)
      await timed(`${picture}&${queryOf(round * REQUESTS + request)}`);
    return (cpuMsOf(pid) - before) / REQUESTS;
  };
  const cardWith = (title: string) => costOf((serial) => `preset=og&text=${encodeURIComponent(`${title} ${serial}`)}`);
  const contenders = {
    plain: costOf((serial) => `w=${1190 + (serial % 21)}&h=${627 + Math.floor(serial / 21)}&format=jpeg`),
    short: cardWith(TITLES.short),
    long: cardWith(TITLES.long),
    longest: cardWith(TITLES.longest),
  };
  // Node compiles the drawing code during the first few dozen cards.
  for (const round of [20, 21]) for (const warmUp of Object.values(contenders)) await warmUp(round);
  const results = await inTurns(rig.options.rounds, contenders);
  await stop();

  report('ms of CPU, plain JPEG', results.plain, { digits: 1 });
  for (const name of ['short', 'long', 'longest'] as const)
    report(`times that, ${TITLES[name].length} characters`, ratios(results[name], results.plain), { atMost: 2 });
}
