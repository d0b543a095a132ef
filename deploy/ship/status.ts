import type { Answer } from './docker.ts';
import { readHistory } from './history.ts';
import { lockFault } from './lock.ts';
import { healthOf, otherRelease } from './public-check.ts';
import { inspectService, isServing, listTasks, type Service, type Swarm, serviceName, type Task } from './swarm.ts';
import { columns } from './terminal.ts';

const shortTime = (time: string): string => `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

async function deployedService(swarm: Swarm): Promise<Service> {
  const service = await inspectService(swarm);
  if (!service) throw new Error(`The Swarm has no service ${serviceName(swarm)}. \`pnpm ship\` deploys it.`);
  return service;
}

/** What visitors get. During an update, any task that runs may answer. */
async function siteStatus(swarm: Swarm, domain: string, tasks: Task[]): Promise<{ text: string; ok: boolean }> {
  const site = `https://${domain}`;
  const { release, fault } = await healthOf(site, swarm);
  if (fault !== undefined) return { text: `${site} fails. ${fault}`, ok: false };
  if (tasks.some((task) => task.release === release && task.state === 'running'))
    return { text: `${site} answers as release ${release}`, ok: true };
  return { text: `${site} fails. ${otherRelease(release)}`, ok: false };
}

/** Fails if no task is serving, or if the site does not answer with one. */
export async function showStatus(swarm: Swarm, { publicCheck } = { publicCheck: true }): Promise<void> {
  const { print } = swarm.terminal;
  const service = await deployedService(swarm);
  const tasks = await listTasks(swarm);
  const serving = tasks.filter(isServing);
  const history = await readHistory(swarm);
  // A rule that was edited in docker-compose.yml may name several hosts.
  const domain = service.domain ?? history.find(({ id }) => id === service.release)?.domain;
  const site = publicCheck && domain ? await siteStatus(swarm, domain, tasks) : undefined;
  print(`${serviceName(swarm)}: ${serving.length} serving`);
  print(
    columns([
      ['Site', site?.text ?? 'not checked'],
      ['Release', service.release ?? 'deployed by hand'],
      ['Image', service.image],
      ['Pictures', service.store ?? 'unknown'],
      ['Last update', service.update ?? 'none'],
    ]),
  );
  print('Tasks:');
  print(
    columns(
      tasks.map((task) => [
        task.id.slice(0, 12),
        task.release ?? '',
        shortTime(task.createdAt),
        task.state,
        task.error ?? '',
      ]),
    ),
  );
  print('Releases that can be rolled back to:');
  print(
    columns(history.map(({ id, shippedAt }) => [id, shortTime(shippedAt), id === service.release ? 'current' : ''])) ||
      '  none',
  );
  const lock = await lockFault(swarm);
  if (lock) print(lock);
  if (serving.length === 0) throw new Error('No task is serving. `pnpm ship logs` may say why.');
  if (site && !site.ok) throw new Error(`A task is running, but ${site.text}`);
}

export async function showLogs(swarm: Swarm, { tail, follow }: { tail: number; follow?: boolean }): Promise<void> {
  await deployedService(swarm);
  const show = (...args: string[]): Promise<Answer> =>
    swarm.docker(['service', 'logs', '--tail', `${tail}`, ...args], {
      show: 'terminal',
      timeoutSeconds: follow ? 0 : 30,
    });
  const answers: Answer[] = [];
  if (follow) answers.push(await show('--follow', serviceName(swarm)));
  // Task by task, oldest first: the whole service's log fails as long as Swarm remembers a task that it never placed.
  else for (const task of (await listTasks(swarm)).reverse()) if (task.hasLog) answers.push(await show(task.id));
  if (!answers.some(({ ok }) => ok)) throw new Error('No log could be read. See `pnpm ship status`.');
}
