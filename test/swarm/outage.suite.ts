// Releases that start, and that Traefik then cannot serve.
import { beforeAll, expect, test } from 'vitest';
import { docker, ship, startShip, until, writeDotenv } from './laptop.ts';
import { serving, shipAndSettle, startAfresh, TARGET } from './service.ts';
import { get, OTHER_DOMAIN } from './site.ts';
import { startTraefik } from './traefik.ts';

const SETTINGS = { ...TARGET, OPENAI_API_KEY: 'sk-the-first-key' };
let first: string;

beforeAll(async () => {
  await startAfresh();
  writeDotenv(SETTINGS);
  first = (await shipAndSettle()).release;
});

test('a wrong TRAEFIK_ENTRYPOINT is rolled back, and is not kept as a release', async () => {
  writeDotenv({ ...SETTINGS, TRAEFIK_ENTRYPOINT: 'https' });
  const { code, output, release } = await ship([], { record: 'undone' });
  expect(output).toContain('Check TRAEFIK_ENTRYPOINT');
  expect(output).toContain(`Release ${release} was rolled back to ${first}. It is live`);
  expect([code, await serving()]).toEqual([1, first]);
  const status = await ship(['status']);
  expect(status.output).toContain(`answers as release ${first}`);
  expect([status.code, status.output.split('rolled back to:')[1]]).toEqual([0, expect.not.stringContaining(release)]);
});

test('so is a network that Traefik is not on', async () => {
  await docker('network', 'create', '--driver', 'overlay', 'elsewhere').catch(() => {});
  writeDotenv({ ...SETTINGS, TRAEFIK_NETWORK: 'elsewhere' });
  const { code, output } = await ship();
  expect(output).toMatch(/Traefik is on TRAEFIK_NETWORK.*was rolled back to \S+ It is live/s);
  expect([code, await serving()]).toEqual([1, first]);
});

test('with a new API key and a new guard it stays, status fails, and the printed command goes back', async () => {
  writeDotenv({ ...SETTINGS, TRAEFIK_ENTRYPOINT: 'https', OPENAI_API_KEY: 'sk-rotated', ALLOWED_REFERERS: 'a.test' });
  const { code, output } = await ship();
  expect(output).toContain('bring back: an old OPENAI_API_KEY; a release without ALLOWED_REFERERS.');
  expect([code, (await get('/health')).status]).toEqual([1, 404]);
  expect(await ship(['status'])).toMatchObject({ code: 1, output: expect.stringContaining('It answers 404') });

  const back = await shipAndSettle(/ {2}pnpm ship (.*)/.exec(output)?.[1].split(' '));
  expect(back.output).toContain('Warning: this brings back: an old OPENAI_API_KEY');
  expect(await serving()).toBe(first);
});

test('a site that this machine can no longer reach is not rolled back', async () => {
  writeDotenv({ ...SETTINGS, CACHE_SECONDS: '1234' });
  const shipping = startShip();
  await shipping.says(/Deploying/);
  await docker('service', 'rm', 'traefik_traefik');
  const { code, output, release } = await shipping.done;
  expect([code, output]).toEqual([1, expect.stringContaining('does not show that the release is at fault')]);
  await startTraefik();
  await until(async () => (await serving()) === release);
});

test('a new DOMAIN goes live, and status asks there', async () => {
  writeDotenv({ ...SETTINGS, DOMAIN: OTHER_DOMAIN });
  const { release } = await shipAndSettle();
  expect((await get('/health')).status).toBe(404);
  expect((await ship(['status'])).output).toContain(`https://${OTHER_DOMAIN} answers as release ${release}`);
});
