import { startServers } from '../test/cluster/servers.ts';
import { startOpenai } from '../test/fakes/index.ts';
import { wrk } from './load.ts';
import { inTurns, ratios, report } from './report.ts';
import { type Rig, type Running, timed } from './rig.ts';
import { numbered } from './seed.ts';

const PATH = '/image?prompt=a+fox+%d&w=552&f=webp';

export async function cluster(rig: Rig): Promise<void> {
  console.log('Warm hits of a replica on S3 and Redis');
  const { source, rounds, seconds } = rig.options;
  const [servers, openai] = [await startServers(), await startOpenai()];
  openai.script(() => ({ bytes: source }));
  try {
    const volume = await rig.magicimg('alone', openai.settings);
    const replica = await rig.magicimg('replica', { ...openai.settings, ...servers.settings });
    const measure = async ({ url }: Running): Promise<number> =>
      (await wrk(url, { path: PATH, pictures: 1, seconds })).perSecond;
    for (const server of [volume, replica]) await timed(server.url + numbered(PATH, 0)).then(() => measure(server));
    const results = await inTurns(rounds, { volume: () => measure(volume), replica: () => measure(replica) });
    report('times those on a volume', ratios(results.replica, results.volume), { atLeast: 0.9 });
    await Promise.all([volume.stop(), replica.stop()]);
  } finally {
    await Promise.all([servers.stop(), openai.close()]);
  }
}
