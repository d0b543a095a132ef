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
  const args = ['service', 'logs', '--tail', `${tail}`, ...(follow ? ['--follow'] : []), serviceName(swarm)];
  const answer = await swarm.docker(args, { show: 'terminal', timeoutSeconds: follow ? 0 : 60 });
  if (!answer.ok) throw new Error(`The logs could not be read in full. ${answer.stderr}`);
}
