import { SECRET_NAMES } from '../../src/config/settings.ts';
import type { Variables } from '../../src/config/sources.ts';
import { StartupError } from '../../src/core/errors.ts';
import type { Docker } from './docker.ts';
import { createSecrets, pruneSecrets, readHistory, recordRelease, rollbackTarget } from './history.ts';
import { currentCommit, publishImage } from './image.ts';
import { holdsPictures } from './local-pictures.ts';
import { withLock } from './lock.ts';
import { makePlan, type Plan } from './plan.ts';
import { builderFault, moveFault, type Survey, surveySwarm } from './preflight.ts';
import { publicFault } from './public-check.ts';
import { makeRelease, type Release } from './release.ts';
import { rollOut } from './rollout.ts';
import { atEndpoint, type Clock, inspectService, type Swarm } from './swarm.ts';
import { columns, type Terminal } from './terminal.ts';
import { planTheme, type ShippedTheme } from './theme.ts';

export interface Laptop {
  env: Variables;
  /** Where `.env` is. */
  folder: string;
  terminal: Terminal;
  clock: Clock;
  /** Docker on that context, or on this machine's engine. */
  connect(context?: string): Docker;
}

export interface ShipOptions {
  dryRun?: boolean;
  publicCheck: boolean;
  move?: boolean;
  timeout?: number;
}

function describe(
  { target, shipped, bucket, replicas }: Plan,
  { platform }: Survey,
  theme: ShippedTheme | undefined,
): string {
  const manager = target.SWARM_CONTEXT ? `the context ${target.SWARM_CONTEXT}` : "this machine's engine";
  return columns([
    ['Site', `https://${target.DOMAIN}`],
    ['Stack', `${target.STACK_NAME}, through ${manager}`],
    ['Image', `${target.IMAGE}, for ${platform}`],
    ...(theme ? [['Theme', `${theme.name}, in the image with the files that it names (${theme.files.size - 1})`]] : []),
    [
      'Tasks',
      bucket
        ? `${replicas} on any node, with the bucket ${bucket}`
        : `1 on ${target.SWARM_NODE}, with the volume ${target.STACK_NAME}_data`,
    ],
    [
      'Traefik',
      `network ${target.TRAEFIK_NETWORK}, entry point ${target.TRAEFIK_ENTRYPOINT}, resolver ${target.TRAEFIK_CERTRESOLVER}`,
    ],
    ...Object.entries(shipped.environment),
    ...shipped.secrets.map(({ setting, name }) => [setting, `as the secret ${name}`]),
  ]);
}

async function checkFirst(laptop: Laptop, swarm: Swarm, plan: Plan, move: boolean): Promise<Survey> {
  const builder = await builderFault(laptop.connect());
  // With a faulty context, the checks would be of another engine.
  const survey: Survey =
    plan.target.SWARM_CONTEXT === ''
      ? { platform: '', faults: [], warnings: [] }
      : await surveySwarm(swarm, plan, move);
  const warnings = [...plan.warnings, ...survey.warnings];
  if (/^(ssh|tcp):/.test(laptop.env.DOCKER_HOST ?? ''))
    warnings.push('DOCKER_HOST is exported, so the image is built there. To only deploy there, use SWARM_CONTEXT.');
  for (const warning of warnings) laptop.terminal.note(`Warning: ${warning}`);
  const faults = [...plan.faults, ...(builder ? [builder] : []), ...survey.faults];
  if (faults.length > 0) throw new StartupError(faults);
  return survey;
}

async function announce({ terminal, clock }: Swarm, release: Release, { publicCheck }: ShipOptions): Promise<void> {
  const site = `https://${release.domain}`;
  if (!publicCheck) return terminal.print(`Release ${release.id} is running. ${site} was not checked.`);
  terminal.note(`Checking ${site}.`);
  const fault = await publicFault(site, release.id, clock);
  if (fault) throw new Error(`Release ${release.id} is running and stays, but ${site} fails its check. ${fault}`);
  terminal.print(`Release ${release.id} is live at ${site}`);
}

export async function ship(laptop: Laptop, options: ShipOptions): Promise<void> {
  const { terminal, clock, folder } = laptop;
  const plan = makePlan(laptop.env, folder);
  const { target, shipped, settings } = plan;
  terminal.hide(shipped.secrets.flatMap(({ setting, value }) => (SECRET_NAMES.includes(setting) ? value : [])));
  const swarm: Swarm = { docker: laptop.connect(target.SWARM_CONTEXT), stack: target.STACK_NAME, terminal, clock };
  const theme = await planTheme(settings, plan.faults);
  const survey = await checkFirst(laptop, swarm, plan, options.move ?? false);
  terminal.print(describe(plan, survey, theme));
  if (options.dryRun) return terminal.print('The checks pass. Nothing was built or changed.');

  await withLock(swarm, async (stillHeld) => {
    const image = await publishImage(laptop.connect(), target.IMAGE, survey.platform, theme);
    const release = makeRelease(plan, image, currentCommit(), survey.onlyArch);
    await stillHeld();
    try {
      await createSecrets(swarm, shipped.secrets);
      const replaced = await rollOut(swarm, release, options.timeout);
      await recordRelease(swarm, release, replaced).catch((error: Error) => {
        throw new Error(`Release ${release.id} is running, but was not recorded. Ship again. ${error.message}`);
      });
    } finally {
      // The next ship removes what this one could not.
      await pruneSecrets(swarm).catch(() => {});
    }
    await announce(swarm, release, options);
  });
  if (await holdsPictures(folder, settings.CACHE_DIR)) {
    const token = settings.ADMIN_TOKEN ? '' : ' set ADMIN_TOKEN, ship again, and';
    terminal.print(`This machine holds pictures. For the site to show the same ones,${token} run:`);
    terminal.print(`  pnpm magicimg push --server https://${target.DOMAIN}`);
  }
}

/** Deploys a recorded release again, with the image, settings and keys that it had. */
export async function rollBack(swarm: Swarm, named: string | undefined, options: ShipOptions): Promise<void> {
  const choose = async (): Promise<Release> => {
    const release = rollbackTarget(await readHistory(swarm), (await inspectService(swarm))?.release, named);
    const store = atEndpoint(release.store, release.file.services.server.environment.S3_ENDPOINT);
    const fault = options.move ? undefined : await moveFault(swarm, store);
    if (fault) throw new Error(fault);
    return release;
  };
  if (options.dryRun)
    return swarm.terminal.print(`A rollback would deploy ${(await choose()).id}. Nothing was changed.`);
  await withLock(swarm, async () => {
    const release = await choose();
    await rollOut(swarm, release, options.timeout);
    await announce(swarm, release, options);
    swarm.terminal.print('It has the keys and settings that it was shipped with. The next ship brings those of .env.');
  });
}
