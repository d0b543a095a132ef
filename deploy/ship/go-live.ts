import { rollbackRisks, storeOf } from './guards.ts';
import { forgetRelease, readHistory } from './history.ts';
import { healthOf, type PublicFault, publicFault } from './public-check.ts';
import type { Release } from './release.ts';
import { rollOut } from './rollout.ts';
import { inspectService, type Swarm } from './swarm.ts';

export interface GoLiveOptions {
  publicCheck: boolean;
  timeout?: number;
}

/** The site as it was before a deploy. */
export interface Before {
  /** The recorded release that visitors got. Undefined if the site did not answer. */
  serving: Release | undefined;
  recorded: Release[];
}

const siteOf = ({ domain }: Release): string => `https://${domain}`;

export async function lookBefore(swarm: Swarm, { publicCheck }: GoLiveOptions): Promise<Before> {
  if (!publicCheck) return { serving: undefined, recorded: [] };
  const recorded = await readHistory(swarm);
  const id = (await inspectService(swarm))?.release;
  const live = recorded.find((release) => release.id === id);
  // One lost packet must not make a live site pass for one that was already down.
  for (let tries = 3; live && tries > 0; tries--) {
    if ((await healthOf(siteOf(live), swarm)).release === live.id) return { serving: live, recorded };
    if (tries > 1) await swarm.clock.sleep(1000);
  }
  return { serving: undefined, recorded };
}

/** Why `release` is left running, although the site answered with `earlier`. */
function reasonToStay(earlier: Release, release: Release, fault: PublicFault): string | undefined {
  const risks = rollbackRisks(earlier, release);
  if (risks.length > 0) return `A rollback would bring back: ${risks.join('; ')}.`;
  return fault.isDown ? undefined : 'That does not show that the release is at fault.';
}

/** Checks the site after a deploy. If that took a live site down, it goes back where that is safe. Throws unless live. */
export async function checkSite(swarm: Swarm, release: Release, before: Before, options: GoLiveOptions): Promise<void> {
  const { terminal } = swarm;
  const site = siteOf(release);
  if (!options.publicCheck) return terminal.print(`Release ${release.id} is running. ${site} was not checked.`);
  terminal.note(`Checking ${site}.`);
  const earlier = before.serving?.id === release.id ? undefined : before.serving;
  const fault = await publicFault(site, release.id, swarm, earlier?.domain === release.domain);
  if (!fault) return terminal.print(`Release ${release.id} is live at ${site}`);

  const stays = `Release ${release.id} is running and stays, but ${site} fails its check. ${fault.message}`;
  if (!earlier) throw new Error(stays);
  const reason = reasonToStay(earlier, release, fault);
  const command = `pnpm ship rollback ${earlier.id}${storeOf(earlier) === storeOf(release) ? '' : ' --move'}`;
  if (reason) throw new Error(`${stays}\n${reason} Mend the cause and ship again, or go back with:\n  ${command}`);

  terminal.note(`${site} answered before release ${release.id}, and now does not. ${fault.message}\nRolling back.`);
  await rollOut(swarm, earlier, options.timeout);
  // It never served, so it is nothing to roll back to.
  if (!before.recorded.some(({ id }) => id === release.id)) await forgetRelease(swarm, release.id);
  const still = await publicFault(site, earlier.id, swarm);
  const state = still ? `${site} still fails its check. ${still.message}` : `It is live at ${site}`;
  throw new Error(`Release ${release.id} was rolled back to ${earlier.id}. ${state}`);
}
