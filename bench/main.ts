import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { Argument, Command, InvalidArgumentError } from 'commander';
import { bytes } from './bytes.ts';
import { cards } from './cards.ts';
import { cluster } from './cluster.ts';
import { firstRequest } from './first-request.ts';
import { diskHits, hits, throughTraefik } from './hits.ts';
import { memory } from './memory.ts';
import { addedToAMiss, scale } from './misses.ts';
import { refining } from './refining.ts';
import { busyEncoder, newSizes } from './renditions.ts';
import { type Options, Rig } from './rig.ts';
import { scan } from './scan.ts';
import { search, searchOnS3 } from './search.ts';
import { photoLikeSource } from './source.ts';

const PARTS: Record<string, (rig: Rig) => Promise<void>> = {
  hits,
  disk: diskHits,
  traefik: throughTraefik,
  first: firstRequest,
  sizes: newSizes,
  bytes,
  refining,
  cards,
  busy: busyEncoder,
  miss: addedToAMiss,
  scale,
  memory,
  cluster,
  scan,
  search,
  'search-s3': searchOnS3,
};

function between(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${min} to ${max}.`);
  };
}

const program = new Command('pnpm bench')
  .description(
    'Measures the built server beside its peers, on loopback. Needs Linux, two cores, wrk and nginx, and for `cluster` and `search-s3` Redis and Ceph.',
  )
  .addArgument(new Argument('[parts...]', 'what to measure; by default, all').choices(Object.keys(PARTS)))
  .option('--source <file>', 'a picture to use in place of the built-in one')
  .option('--pictures <folder>', 'your own pictures, for `sizes`, `bytes` and `refining`')
  .option('--rounds <n>', 'rounds of each comparison', between(3, 19), 9)
  .option('--seconds <n>', 'length of one run of wrk', between(1, 60), 1)
  .option('--minutes <n>', 'length of the memory run', between(1, 60), 5)
  .option('--pages <n>', 'size of the site that `scan` reads', between(1, 100_000), 10_000)
  .option('--stored <n>', 'size of the store that `search` and `search-s3` read', between(1000, 1_000_000), 100_000)
  .option('--against <folder>', 'a built checkout of another commit, for `first` to compare with')
  .option('--untuned', 'before Node 22.15: leave out the start-up settings that `serve` cannot give itself')
  .parse();

const { source, ...options } = program.opts<Omit<Options, 'source'> & { source?: string }>();
const rig = new Rig({ ...options, source: source ? readFileSync(source) : await photoLikeSource() });
process.on('exit', () => rig.close());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(130));

console.log(`${cpus()[0]?.model}, Node ${process.version}. Median (least to most) of ${options.rounds} rounds.`);
for (const name of program.args.length > 0 ? program.args : Object.keys(PARTS)) await PARTS[name]?.(rig);
process.exit();
