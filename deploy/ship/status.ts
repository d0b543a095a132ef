import type { Answer } from './docker.ts';
import { readHistory } from './history.ts';
import { lockFault } from './lock.ts';
import { inspectService, isServing, listTasks, type Service, type Swarm, serviceName } from './swarm.ts';
import { columns } from './terminal.ts';

const shortTime = (time: string): string => `${new Date(time).toISOString().slice(0, 16).replace('T', ' ')} UTC`;

async function deployedService(swarm: Swarm): Promise<Service> {
  const service = await inspectService(swarm);
  if (!service) throw new Error(`The Swarm has no service ${serviceName(swarm)}. \`pnpm ship\` deploys it.`);
  return service;
}

/** Fails if no task is serving. */
export async function showStatus(swarm: Swarm): Promise<void> {
  const { print } = swarm.terminal;
  const service = await deployedService(swarm);
  const tasks = await listTasks(swarm);
  const serving = tasks.filter(isServing);
  print(`${serviceName(swarm)}: ${serving.length} serving`);
  print(
    columns([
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
  const history = await readHistory(swarm);
  print(
    columns(history.map(({ id, shippedAt }) => [id, shortTime(shippedAt), id === service.release ? 'current' : ''])) ||
      '  none',
  );
  const lock = await lockFault(swarm);
  if (lock) print(lock);
  if (serving.length === 0) throw new Error('No task is serving. `pnpm ship logs` may say why.');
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
