import type { Release } from './release.ts';
import { isServing, type Service, type Task } from './swarm.ts';

export interface Snapshot {
  service: Service | undefined;
  tasks: Task[];
}

export type Outcome = 'live' | 'failed' | 'waiting';

/** The tasks that this deploy made, newest first. `before` are those that were there already. */
export function newTasks({ tasks }: Snapshot, release: Pick<Release, 'id'>, before: Task[]): Task[] {
  return tasks.filter((task) => task.release === release.id && !before.some(({ id }) => id === task.id));
}

export function hasFailed(task: Task): boolean {
  return ['failed', 'rejected', 'complete'].includes(task.state);
}

/** The outcome of a deploy so far. `docker stack deploy` cannot say: it exits with 0 even after a rollback. */
export function judge(seen: Snapshot, release: Pick<Release, 'id' | 'image' | 'replicas'>, before: Task[]): Outcome {
  const { service, tasks } = seen;
  // Swarm gives up on an update by putting the old spec back.
  if (service?.release !== release.id || service.image !== release.image) return 'failed';
  if (service.update === 'updating') return 'waiting';
  if (service.update !== undefined && service.update !== 'completed') return 'failed';
  const serving = tasks.filter((task) => task.release === release.id && isServing(task));
  if (serving.length >= release.replicas) return 'live';
  // Outside an update, Swarm restarts a failing task for ever.
  return newTasks(seen, release, before).some(hasFailed) ? 'failed' : 'waiting';
}
