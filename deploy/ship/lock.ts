import { randomUUID } from 'node:crypto';
import { hostname } from 'node:os';
import { fields, rows } from './docker.ts';
import type { Swarm } from './swarm.ts';

// The lock is a Swarm config. Names are unique across the Swarm, so of two ships, on any laptops, one can create it.

/** Longer than the time limits of a build, a push and a deploy together. It frees the lock of a ship that was killed. */
const LOCK_HOURS = 3;

interface Holder {
  id: string;
  since: string;
  labels: Record<string, string>;
}

const lockName = ({ stack }: Swarm): string => `${stack}_ship_lock`;

async function findHolder(swarm: Swarm, cleanUp = false): Promise<Holder | undefined> {
  const format = fields({ id: '.ID', since: '.CreatedAt', labels: '.Spec.Labels' });
  const answer = await swarm.docker(['config', 'inspect', lockName(swarm), ...format], { cleanUp });
  return answer.ok ? rows<Holder>(answer.stdout)[0] : undefined;
}

function faultOf(swarm: Swarm, holder: Holder | undefined): string | undefined {
  const minutes = holder ? (swarm.clock.now() - Date.parse(holder.since)) / 60_000 : 0;
  if (!holder || minutes > LOCK_HOURS * 60) return undefined;
  return (
    `Another ship began ${Math.max(0, Math.round(minutes))} min ago on ${holder.labels['magicimg.host']}. Let it finish. ` +
    `If it was killed, run \`docker config rm ${lockName(swarm)}\` on the manager.`
  );
}

export async function lockFault(swarm: Swarm): Promise<string | undefined> {
  return faultOf(swarm, await findHolder(swarm));
}

/** Gives the lock's id. */
async function takeLock(swarm: Swarm): Promise<string> {
  const old = await findHolder(swarm);
  // By id, so that a lock that another ship has just taken stays.
  if (old && !faultOf(swarm, old)) await swarm.docker(['config', 'rm', old.id]);
  const run = randomUUID();
  const labels = ['--label', `magicimg.host=${hostname()}`, '--label', `magicimg.run=${run}`];
  const taken = await swarm.docker(['config', 'create', ...labels, lockName(swarm), '-'], {
    input: run,
    cleanUp: true,
  });
  if (taken.ok) return taken.stdout;
  // Ctrl-C or a dropped connection can end the command after it did its work.
  const holder = await findHolder(swarm, true);
  if (holder?.labels['magicimg.run'] === run) return holder.id;
  throw new Error(faultOf(swarm, holder) ?? `docker config create failed: ${taken.stderr}`);
}

/** Runs `work` unless another ship is running. `stillHeld` fails if the lock was lost, as when a laptop slept. */
export async function withLock<T>(swarm: Swarm, work: (stillHeld: () => Promise<void>) => Promise<T>): Promise<T> {
  const id = await takeLock(swarm);
  try {
    return await work(async () => {
      if ((await findHolder(swarm))?.id !== id)
        throw new Error('This ship no longer holds the lock, so it deployed nothing. Ship again.');
    });
  } finally {
    const freed = await swarm.docker(['config', 'rm', id], { cleanUp: true });
    if (!freed.ok && !/no such|not found/i.test(freed.stderr))
      swarm.terminal.note(`The lock is still held. Run \`docker config rm ${lockName(swarm)}\` on the manager.`);
  }
}
