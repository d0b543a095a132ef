import { fields, lines, must, rows } from './docker.ts';
import type { Release } from './release.ts';
import type { Secret } from './server-settings.ts';
import type { Swarm } from './swarm.ts';

// Releases that went live are recorded as Swarm configs, so any laptop can roll back. Swarm's own
// `PreviousSpec` will not do: every deploy overwrites it, even one that fails or changes nothing.

export interface Shipped extends Release {
  shippedAt: string;
  /** The release that this one replaced. */
  previous: string | undefined;
}

const KEPT_RELEASES = 5;

const recordName = ({ stack }: Swarm, id: string): string => `${stack}_release_${id}`;
const ours = ({ stack }: Swarm): string[] => ['--filter', `label=magicimg.stack=${stack}`];

/** The second label makes `docker stack rm` remove the secrets too. */
function labels({ stack }: Swarm): string[] {
  return ['--label', `magicimg.stack=${stack}`, '--label', `com.docker.stack.namespace=${stack}`];
}

/** Newest first. */
export async function readHistory(swarm: Swarm): Promise<Shipped[]> {
  const ids = lines(await must(swarm.docker, ['config', 'ls', '--quiet', ...ours(swarm)]));
  if (ids.length === 0) return [];
  const configs = await must(swarm.docker, [
    'config',
    'inspect',
    ...ids,
    ...fields({ data: '.Spec.Data', at: '.CreatedAt' }),
  ]);
  return rows<{ data: string; at: string }>(configs)
    .map(({ data, at }): Shipped => ({ ...JSON.parse(Buffer.from(data, 'base64').toString()), shippedAt: at }))
    .sort((a, b) => Date.parse(b.shippedAt) - Date.parse(a.shippedAt));
}

/** Records a release that went live in place of `replaced`, and forgets the oldest. */
export async function recordRelease(swarm: Swarm, release: Release, replaced: string | undefined): Promise<void> {
  const history = await readHistory(swarm);
  const others = history.filter(({ id }) => id !== release.id);
  const known = others.length < history.length;
  if (known && replaced === release.id) return;
  const previous = others.find(({ id }) => id === replaced) ?? others[0];
  const kept = [previous, ...others.filter((each) => each !== previous)].slice(0, KEPT_RELEASES - 1);
  const name = recordName(swarm, release.id);
  if (known) await must(swarm.docker, ['config', 'rm', name]);
  const input = JSON.stringify({ ...release, previous: previous?.id });
  await must(swarm.docker, ['config', 'create', ...labels(swarm), name, '-'], { input });
  const dropped = others.filter((each) => !kept.includes(each)).map(({ id }) => recordName(swarm, id));
  if (dropped.length > 0) await must(swarm.docker, ['config', 'rm', ...dropped]);
}

/** Best effort: a record that stays does no harm. */
export async function forgetRelease(swarm: Swarm, id: string): Promise<void> {
  await swarm.docker(['config', 'rm', recordName(swarm, id)]);
}

/** The release that `ship rollback` goes to: the one named, else the one that the live one replaced. */
export function rollbackTarget(history: Shipped[], live: string | undefined, named?: string): Shipped {
  const current = history.find(({ id }) => id === live);
  const wanted = named ?? (current ? current.previous : history[0]?.id);
  const found = history.find(({ id }) => id === wanted);
  if (found) return found;
  const recorded = `The recorded releases are: ${history.map(({ id }) => id).join(', ') || 'none'}.`;
  throw new Error(
    `${named ? `There is no release ${named}.` : 'There is no earlier release to go back to.'} ${recorded}`,
  );
}

async function listSecrets(swarm: Swarm): Promise<string[]> {
  return lines(await must(swarm.docker, ['secret', 'ls', '--format', '{{.Name}}', ...ours(swarm)]));
}

export async function createSecrets(swarm: Swarm, secrets: Secret[]): Promise<void> {
  const existing = await listSecrets(swarm);
  for (const { name, value } of secrets)
    if (!existing.includes(name))
      await must(swarm.docker, ['secret', 'create', ...labels(swarm), name, '-'], { input: value });
}

/** Removes the secrets that no recorded release needs. Swarm refuses to remove one that is in use. */
export async function pruneSecrets(swarm: Swarm): Promise<void> {
  const needed = (await readHistory(swarm)).flatMap(({ secrets }) => secrets);
  const spare = (await listSecrets(swarm)).filter((name) => !needed.includes(name));
  if (spare.length > 0) await swarm.docker(['secret', 'rm', ...spare]);
}
