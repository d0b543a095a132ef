import { must } from './docker.ts';
import { hasFailed, judge, newTasks, type Snapshot } from './outcome.ts';
import type { Release } from './release.ts';
import { inspectService, isServing, listTasks, type Swarm, serviceName, type Task } from './swarm.ts';

const POLL_MS = 2000;
const UNDO_SECONDS = 300;
const LOG_LINES = 30;

async function look(swarm: Swarm): Promise<Snapshot> {
  const service = await inspectService(swarm);
  return { service, tasks: service ? await listTasks(swarm) : [] };
}

/** Polls until `done` or the deadline, and returns the last state seen. A connection that drops is tried again. */
async function watch(swarm: Swarm, seconds: number, done: (seen: Snapshot) => boolean): Promise<Snapshot> {
  const deadline = swarm.clock.now() + seconds * 1000;
  for (;;) {
    const late = swarm.clock.now() >= deadline;
    const seen = await look(swarm).catch((error: Error) => {
      if (late)
        throw new Error(
          `The manager stopped answering, so the outcome is unknown: see \`pnpm ship status\`. ${error.message}`,
        );
    });
    if (seen && (done(seen) || late)) return seen;
    await swarm.clock.sleep(POLL_MS);
  }
}

async function deploy({ docker, stack }: Swarm, release: Release): Promise<void> {
  // Older clients always detach and lack the flag. Newer ones announce that the default will change.
  const detach = (await must(docker, ['stack', 'deploy', '--help'])).includes('--detach') ? ['--detach=true'] : [];
  const flags = ['--compose-file', '-', '--with-registry-auth', '--resolve-image', 'never', ...detach];
  await must(docker, ['stack', 'deploy', ...flags, stack], {
    input: JSON.stringify(release.file),
    env: release.variables,
  });
}

/** The error and last log lines of the task that best explains the failure. */
async function explain(swarm: Swarm, tasks: Task[]): Promise<string[]> {
  const task = tasks.findLast(hasFailed) ?? tasks.find((each) => !isServing(each)) ?? tasks[0];
  if (!task) return ['Swarm started no task for it.'];
  const report = [`Its task ${task.id.slice(0, 12)}: ${task.state}${task.error ? `, ${task.error}` : ''}`];
  if (/no such image/i.test(task.error ?? ''))
    report.push('The node could not pull the image. It must reach the registry, with the login that this machine has.');
  if (/\(137\)/.test(task.error ?? ''))
    report.push('It was killed: by its memory limit, or for failing its health check.');
  if (!task.hasLog) return report;
  const log = await swarm.docker(['service', 'logs', '--raw', '--tail', `${LOG_LINES}`, task.id], {
    timeoutSeconds: 30,
  });
  const text = `${log.stdout}\n${log.stderr}`.trim();
  return text ? [...report, 'Its last log lines:', text.replace(/^/gm, '  ')] : report;
}

/** Puts the service back as it was, where Swarm has not, and says what is serving. */
async function undo(swarm: Swarm, release: Release, before: Snapshot, seen: Snapshot): Promise<string> {
  if (!before.service) {
    // Left alone it would restart for ever, and be what the next deploy rolls back to.
    if (seen.service) await must(swarm.docker, ['service', 'rm', serviceName(swarm)]);
    return 'There was no earlier release, so the service was removed. Its volume is kept.';
  }
  // Swarm may have begun its own rollback since, and a second one would bring the failed release back.
  const service = await inspectService(swarm);
  if (
    service?.release === release.id &&
    before.service.release !== release.id &&
    !service.update?.startsWith('rollback')
  )
    await must(swarm.docker, ['service', 'rollback', '--detach', serviceName(swarm)]);
  const { tasks } = await watch(swarm, UNDO_SECONDS, (now) => now.service?.update !== 'rollback_started');
  const serving = new Set(tasks.filter(isServing).map((task) => task.release ?? 'deployed by hand'));
  return serving.size > 0
    ? `Still serving: ${[...serving].join(', ')}.`
    : 'Nothing is serving. See `pnpm ship status`.';
}

/** Deploys, and waits until the release serves. Gives the id of the one it replaced; else undoes it and throws. */
export async function rollOut(swarm: Swarm, release: Release, timeoutSeconds?: number): Promise<string | undefined> {
  const seconds = timeoutSeconds ?? 240 + 60 * release.replicas;
  const before = await look(swarm);
  swarm.terminal.note(`Deploying ${release.id}, and waiting up to ${seconds} seconds for it.`);
  await deploy(swarm, release);

  let told = '';
  const seen = await watch(swarm, seconds, (now) => {
    const [task] = newTasks(now, release, before.tasks);
    const progress = task ? `  task ${task.id.slice(0, 12)} ${task.state}` : told;
    if (progress !== told) swarm.terminal.note(progress);
    told = progress;
    return judge(now, release, before.tasks) !== 'waiting';
  });
  const outcome = judge(seen, release, before.tasks);
  if (outcome === 'live') return before.service?.release;

  const headline =
    outcome === 'failed'
      ? `Release ${release.id} failed.`
      : `Release ${release.id} was not up after ${seconds} seconds. If it was only slow, raise --timeout.`;
  swarm.terminal.note([headline, ...(await explain(swarm, newTasks(seen, release, before.tasks)))].join('\n'));
  throw new Error(await undo(swarm, release, before, seen));
}
