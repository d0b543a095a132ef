import { spawnSync } from 'node:child_process';
import { createHash, createHmac } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { loadavg } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { loadSnapshot, saveSnapshot } from '../src/admin/search/snapshot.ts';
import { MB } from '../src/core/limits.ts';
import type { ImageRecord } from '../src/records/record.ts';
import type { Files } from '../src/storage/files.ts';
import { s3Files } from '../src/storage/s3/files.ts';
import { volumeFiles } from '../src/storage/volume/files.ts';
import { recordOf, toFolder, type Write, writeUnlogged } from '../test/admin/many-records.ts';
import { startServers } from '../test/cluster/servers.ts';
import { report } from './report.ts';
import { ADMIN_TOKEN, MAIN, type Rig, type Running, timed } from './rig.ts';

const PAGE = 50;
const WRITES_AT_ONCE = 16;
const HIT = '/image?prompt=a+hit&w=64';
const FIRST_DAY = '2025-01-01';
const UNDER_A_SECOND = { digits: 0, atMost: 1000 };

/** Each matches only among the oldest pictures, or none, so the whole index is searched. */
const QUERIES = {
  'a rare word': 'q=heron',
  'a word in no prompt': 'q=nowhere',
  'in review': 'state=review',
  'model, style and day': `model=gpt-image-2&style=blog&to=${FIRST_DAY}`,
};

/** About 150 characters, in words from a vocabulary of 5,000, the first of which are the most frequent. */
function promptOf(number: number): string {
  const random = createHash('sha512').update(String(number)).digest();
  const words = Array.from({ length: 20 }, (_, at) => {
    const rank = Math.floor(5000 ** (random.readUInt16BE(2 * at) / 65_536));
    return ((rank * 2_654_435_761) % 2 ** 32).toString(36);
  });
  return `a ${number < 2 * PAGE ? 'heron' : 'fox'} ${words.join(' ')}`;
}

/** One every ten seconds. A quarter have a style. */
function numberedRecord(number: number): ImageRecord {
  const options = { style: number % 4 === 0 ? 'blog' : '', model: number % 3 === 0 ? 'gpt-image-2' : 'flux-2-pro' };
  const record = recordOf(promptOf(number), Date.parse(FIRST_DAY) + number * 10_000, options);
  return number < 2 * PAGE ? { ...record, review: true } : record;
}

/** Only the newest records get the file that lists them by date: a search through the index reads no other. */
async function seedRecords(write: Write, pictures: number): Promise<void> {
  const started = performance.now();
  const recordOnly: Write = (name, bytes) => name.includes('records/') && write(name, bytes);
  let next = 0;
  const writer = async (): Promise<void> => {
    while (next < pictures) await writeUnlogged(next < pictures - 1000 ? recordOnly : write, numberedRecord(next++));
  };
  await Promise.all(Array.from({ length: WRITES_AT_ONCE }, writer));
  report('writing the records, seconds', [(performance.now() - started) / 1000], { digits: 0 });
}

/** A bare PUT with signature version 2, which Ceph accepts. It takes a fraction of the SDK's CPU time. */
function toBucket(settings: Record<string, string>): Write {
  const { S3_ENDPOINT, S3_BUCKET, S3_ACCESS_KEY_ID, S3_SECRET_ACCESS_KEY = '' } = settings;
  return (name, bytes) =>
    new Promise((resolve, reject) => {
      const [path, date] = [`/${S3_BUCKET}/${name}`, new Date().toUTCString()];
      const signature = createHmac('sha1', S3_SECRET_ACCESS_KEY).update(`PUT\n\n\n${date}\n${path}`).digest('base64');
      const headers = { date, authorization: `AWS ${S3_ACCESS_KEY_ID}:${signature}`, 'content-length': bytes.length };
      const put = request(S3_ENDPOINT + path, { method: 'PUT', headers }, (response) => {
        if (response.resume().statusCode === 200) resolve(undefined);
        else reject(new Error(`The PUT of ${name} answered ${response.statusCode}.`));
      });
      put.on('error', reject).end(bytes);
    });
}

async function admin({ url }: Running, path: string): Promise<{ ms: number; text: string }> {
  const { ms, bytes } = await timed(url + path, { authorization: `Bearer ${ADMIN_TOKEN}` });
  return { ms, text: String(bytes) };
}

/** The time of one page, which must be full, or else the last. */
async function pageMs(server: Running, query: string): Promise<number> {
  const { ms, text } = await admin(server, `/admin/images?${query}`);
  const { images, next } = JSON.parse(text);
  const expected = query === QUERIES['a word in no prompt'] ? 0 : PAGE;
  if (images.length === expected && (expected > 0 || next === null)) return ms;
  console.log(`  ${query} gave ${images.length} pictures, not a full page`);
  return Number.POSITIVE_INFINITY;
}

const residentMb = ({ pid }: Running, field: string): number =>
  Number(new RegExp(`${field}:\\s+(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1]) / 1024;

function cpuSeconds({ pid }: Running): number {
  const fields = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ')[1]?.split(' ') ?? [];
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

async function repeated(rounds: number, measure: () => Promise<number>): Promise<number[]> {
  const values: number[] = [];
  while (values.length < rounds) values.push(await measure());
  return values;
}

/** Starts the build with a search, and asks for a hit 20 times a second until the snapshot is saved. */
async function build(server: Running, files: Files): Promise<void> {
  await timed(server.url + HIT);
  const [started, cpuBefore, mbBefore] = [performance.now(), cpuSeconds(server), residentMb(server, 'VmRSS')];
  await admin(server, '/admin/images?q=heron');
  const hits: number[] = [];
  while (!(await files.has('search/snapshot-1'))) {
    if (performance.now() - started > 3_600_000) throw new Error('The index was not built within an hour.');
    hits.push(...(await repeated(20, () => sleep(50).then(async () => (await timed(server.url + HIT)).ms))));
  }
  report('building the index, once: seconds', [(performance.now() - started) / 1000], { digits: 0 });
  report('  CPU seconds', [cpuSeconds(server) - cpuBefore], { digits: 0 });
  if (hits.length > 0) report('  a hit meanwhile, ms', hits, { digits: 1 });
  report('  growth of the process at its peak, MB', [residentMb(server, 'VmHWM') - mbBefore], { digits: 0 });
}

async function measure(rig: Rig, store: string, files: Files, settings: Record<string, string> = {}): Promise<void> {
  const { rounds } = rig.options;
  const server = await rig.magicimg(store, settings);
  await build(server, files);
  const bytes = /cache="search"\} (\d+)/.exec((await admin(server, '/metrics')).text)?.[1];
  report('the index, MB', [Number(bytes) / MB], { digits: 1 });
  for (const [name, query] of Object.entries(QUERIES))
    report(`${name}, ms`, await repeated(rounds, () => pageMs(server, query)), UNDER_A_SECOND);
  const cpuBefore = cpuSeconds(server);
  report('a common word, ms', await repeated(rounds, () => pageMs(server, 'q=fox')), UNDER_A_SECOND);
  report('  CPU ms', [((cpuSeconds(server) - cpuBefore) * 1000) / rounds], { digits: 0 });
  const filters = await repeated(rounds, async () => (await admin(server, '/admin/filters')).ms);
  report('/admin/filters, ms', filters, UNDER_A_SECOND);
  report('peak memory of the process, MB', [residentMb(server, 'VmHWM')], { digits: 0, atMost: 512 });
  await server.stop();

  // With an old snapshot, the first search also starts a sweep, and must share the core with it.
  const old = { ...(await loadSnapshot(files)), sweptAt: Date.now() - 86_400_000 };
  const afterRestart = await repeated(rounds, async () => {
    await saveSnapshot(files, old);
    const fresh = await rig.magicimg(store, settings);
    return pageMs(fresh, QUERIES['a rare word']).finally(fresh.stop);
  });
  report('the first search of a new process, ms', afterRestart, UNDER_A_SECOND);

  const env = { ...settings, SECRETS_DIR: rig.folder, CACHE_DIR: join(rig.folder, store) };
  const commandSeconds = async (): Promise<number> => {
    const started = performance.now();
    const command = ['-c', '0', process.execPath, MAIN, 'list', 'heron', '--offline'];
    const { status, stderr } = spawnSync('taskset', command, { cwd: rig.folder, env });
    if (status !== 0) throw new Error(`list failed: ${stderr}`);
    return (performance.now() - started) / 1000;
  };
  await saveSnapshot(files, old);
  report('`magicimg list heron` with a sweep, seconds', [await commandSeconds()], { digits: 1 });
  report('  without one', await repeated(3, commandSeconds), { digits: 1 });
  report('load average', loadavg().slice(0, 1), { digits: 1 });
}

export async function search(rig: Rig): Promise<void> {
  const pictures = rig.options.stored;
  console.log(`Searching ${pictures} pictures on a volume`);
  const folder = join(rig.folder, 'search');
  await seedRecords(toFolder(folder), pictures);
  await measure(rig, 'search', volumeFiles(folder));
}

export async function searchOnS3(rig: Rig): Promise<void> {
  const pictures = rig.options.stored;
  console.log(`Searching ${pictures} pictures on S3`);
  const { settings, stop } = await startServers();
  const files = s3Files({
    name: settings.S3_BUCKET,
    endpoint: settings.S3_ENDPOINT,
    region: 'us-east-1',
    accessKeyId: settings.S3_ACCESS_KEY_ID,
    secretAccessKey: settings.S3_SECRET_ACCESS_KEY,
  });
  try {
    // The first start marks the bucket as a store.
    await (await rig.magicimg('search-replica', settings)).stop();
    await seedRecords(toBucket(settings), pictures);
    await measure(rig, 'search-replica', files, settings);
  } finally {
    await files.close();
    await stop();
  }
}
