import { SECRET_NAMES } from '../../src/config/settings.ts';
import type { Variables } from '../../src/config/sources.ts';
import { StartupError } from '../../src/core/errors.ts';
import type { Docker } from './docker.ts';
import { checkSite, type GoLiveOptions, lookBefore } from './go-live.ts';
import { rollbackRisks, storeOf } from './guards.ts';
import { createSecrets, pruneSecrets, readHistory, recordRelease, rollbackTarget } from './history.ts';
import { currentCommit, publishImage } from './image.ts';
import { holdsPictures } from './local-pictures.ts';
import { withLock } from './lock.ts';
import { makePlan, type Plan } from './plan.ts';
import { builderFault, moveFault, type Survey, surveySwarm } from './preflight.ts';
import { makeRelease, type Release } from './release.ts';
import { rollOut } from './rollout.ts';
import { type Clock, inspectService, type Swarm } from './swarm.ts';
import { columns, type Terminal } from './terminal.ts';
import { planTheme, type ShippedTheme } from './theme.ts';

export interface Laptop {
  env: Variables;
  /** Where `.env` is. */
  folder: string;
  terminal: Terminal;
  clock: Clock;
  get: Swarm['get'];
  /** Docker on that context, or on this machine's engine. */
  connect(context?: string): Docker;
}

export interface ShipOptions extends GoLiveOptions {
  dryRun?: boolean;
  move?: boolean;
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

export async function ship(laptop: Laptop, options: ShipOptions): Promise<void> {
  const { terminal, clock, get, folder } = laptop;
  const plan = makePlan(laptop.env, folder);
  const { target, shipped, settings } = plan;
  terminal.hide(shipped.secrets.flatMap(({ setting, value }) => (SECRET_NAMES.includes(setting) ? value : [])));
  const swarm: Swarm = { docker: laptop.connect(target.SWARM_CONTEXT), stack: target.STACK_NAME, terminal, clock, get };
  const theme = await planTheme(settings, plan.faults);
  const survey = await checkFirst(laptop, swarm, plan, options.move ?? false);
  terminal.print(describe(plan, survey, theme));
  if (options.dryRun) return terminal.print('The checks pass. Nothing was built or changed.');

  await withLock(swarm, async (stillHeld) => {
    const image = await publishImage(laptop.connect(), target.IMAGE, survey.platform, theme);
    const release = {
      ...makeRelease(plan, image, currentCommit(), survey.onlyArch),
      openStyles: theme?.openStyles ?? {},
    };
    const before = await lookBefore(swarm, options);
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
    await checkSite(swarm, release, before, options);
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
    const history = await readHistory(swarm);
    const liveId = (await inspectService(swarm))?.release;
    const release = rollbackTarget(history, liveId, named);
    const fault = options.move ? undefined : await moveFault(swarm, storeOf(release));
    if (fault) throw new Error(fault);
    const live = history.find(({ id }) => id === liveId);
    const risks = live ? rollbackRisks(release, live) : [];
    if (risks.length > 0) swarm.terminal.note(`Warning: this brings back: ${risks.join('; ')}.`);
    return release;
  };
  if (options.dryRun)
    return swarm.terminal.print(`A rollback would deploy ${(await choose()).id}. Nothing was changed.`);
  await withLock(swarm, async () => {
    const release = await choose();
    const before = await lookBefore(swarm, options);
    await rollOut(swarm, release, options.timeout);
    await checkSite(swarm, release, before, options);
    swarm.terminal.print('It has the keys and settings that it was shipped with. The next ship brings those of .env.');
  });
}
