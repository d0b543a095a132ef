import { type Docker, fields, lines, must, rows } from './docker.ts';
import type { Terminal } from './terminal.ts';

export interface Clock {
  now(): number;
  sleep(ms: number): Promise<void>;
}

/** An answer of the site. */
export interface Reply {
  status: number;
  json: { release?: unknown; recipe?: { prompt?: unknown } } | undefined;
}

/** One stack, on the manager that `docker` talks to. */
export interface Swarm {
  docker: Docker;
  stack: string;
  terminal: Terminal;
  clock: Clock;
  /** Asks the public site, from this machine. */
  get(url: string): Promise<Reply>;
}

export interface Service {
  /** Undefined if `pnpm ship` did not deploy it. */
  release: string | undefined;
  image: string;
  /** From its rule for Traefik. */
  domain: string | undefined;
  /** `node <host name>` or `bucket <name>`, with ` at <endpoint>` unless it is Amazon's. */
  store: string | undefined;
  /** Undefined after creation, and after a deploy that changed nothing. */
  update: string | undefined;
}

export interface Task {
  id: string;
  release: string | undefined;
  createdAt: string;
  state: string;
  /** Whether it got as far as a container. Asking for the log of one that did not fails, or hangs. */
  hasLog: boolean;
  /** False once Swarm has told it to stop. */
  wanted: boolean;
  error: string | undefined;
}

export const RELEASE_LABEL = 'magicimg.release';
type Labels = Record<string, string> | null;

interface TaskRow {
  id: string;
  labels: Labels;
  createdAt: string;
  state: string;
  desired: string;
  error: string;
  container: { ContainerID: string } | null;
}

export function serviceName({ stack }: Swarm): string {
  return `${stack}_server`;
}

export async function inspectService(swarm: Swarm): Promise<Service | undefined> {
  const format = fields({
    labels: '.Spec.TaskTemplate.ContainerSpec.Labels',
    routing: '.Spec.Labels',
    image: '.Spec.TaskTemplate.ContainerSpec.Image',
    env: '.Spec.TaskTemplate.ContainerSpec.Env',
    placement: '.Spec.TaskTemplate.Placement',
    update: '.UpdateStatus',
  });
  const answer = await swarm.docker(['service', 'inspect', serviceName(swarm), ...format]);
  if (!answer.ok && /no such service/i.test(answer.stderr)) return undefined;
  if (!answer.ok) throw new Error(`docker service inspect failed: ${answer.stderr}`);
  const { labels, routing, image, env, placement, update } = JSON.parse(answer.stdout) as {
    labels: Labels;
    routing: Labels;
    image: string;
    env: string[] | null;
    placement: { Constraints?: string[] } | null;
    update: { State?: string } | null;
  };
  const find = (list: string[] | null | undefined, pattern: RegExp): string | undefined =>
    list?.map((each) => pattern.exec(each)?.[1]).find(Boolean);
  const node = find(placement?.Constraints, /^node\.hostname *== *(.+)/);
  const store = atEndpoint(storeName(find(env, /^S3_BUCKET=(.+)/), node), find(env, /^S3_ENDPOINT=(.+)/));
  const domain = /^Host\(`([\w.-]+)`\)$/.exec(routing?.[`traefik.http.routers.${swarm.stack}.rule`] ?? '')?.[1];
  return { release: labels?.[RELEASE_LABEL], image, domain, store, update: update?.State };
}

export function storeName(bucket: string | undefined, node: string | undefined): string | undefined {
  if (bucket) return `bucket ${bucket}`;
  return node ? `node ${node.toLowerCase()}` : undefined;
}

/** A bucket's name means something only on its own server. Amazon's endpoints all share one set of names. */
export function atEndpoint(store: string | undefined, endpoint: string | undefined): string | undefined {
  if (!store || !endpoint || !URL.canParse(endpoint)) return store;
  const { host, pathname } = new URL(endpoint);
  return /^s3[\w.-]*\.amazonaws\.com$/.test(host) ? store : `${store} at ${host}${pathname.replace(/\/+$/, '')}`;
}

/** The service's tasks, newest first, with those that ended and that Swarm still remembers. */
export async function listTasks(swarm: Swarm): Promise<Task[]> {
  const ids = lines(await must(swarm.docker, ['service', 'ps', serviceName(swarm), '--quiet', '--no-trunc'])).sort();
  if (ids.length === 0) return [];
  const format = fields({
    id: '.ID',
    labels: '.Spec.ContainerSpec.Labels',
    createdAt: '.CreatedAt',
    state: '.Status.State',
    desired: '.DesiredState',
    error: '.Status.Err',
    container: '.Status.ContainerStatus',
  });
  const answer = await swarm.docker(['inspect', '--type', 'task', ...ids, ...format]);
  // Swarm may forget an old task between the two calls.
  if (!answer.ok && !/no such|not found/i.test(answer.stderr))
    throw new Error(`docker inspect failed: ${answer.stderr}`);
  return rows<TaskRow>(answer.stdout)
    .map(({ id, labels, createdAt, state, desired, error, container }) => ({
      id,
      release: labels?.[RELEASE_LABEL],
      createdAt,
      state,
      hasLog: Boolean(container?.ContainerID),
      wanted: desired === 'running' || desired === 'ready',
      error: error || undefined,
    }))
    .sort((a, b) => Date.parse(b.createdAt) - Date.parse(a.createdAt));
}

/** Swarm calls a task running only once its health check has passed. */
export function isServing(task: Task): boolean {
  return task.wanted && task.state === 'running';
}
