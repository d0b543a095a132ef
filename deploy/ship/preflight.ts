import { type Docker, fields, lines, must, rows } from './docker.ts';
import { lockFault } from './lock.ts';
import type { Findings, Plan } from './plan.ts';
import { atEndpoint, inspectService, type Swarm, storeName } from './swarm.ts';

interface Node {
  hostname: string;
  os: string;
  arch: string;
  state: string;
  availability: string;
}

export interface Survey extends Findings {
  /** What to build for, such as `linux/arm64`. */
  platform: string;
  /** Set where tasks could otherwise land on a node with another CPU. */
  onlyArch?: string;
}

const PLATFORMS: Record<string, string> = {
  'linux/x86_64': 'linux/amd64',
  'linux/amd64': 'linux/amd64',
  'linux/aarch64': 'linux/arm64',
  'linux/arm64': 'linux/arm64',
};

/** Why the engine that `docker` talks to cannot deploy, if it cannot. */
export async function managerFault(docker: Docker, context: string | undefined): Promise<string | undefined> {
  const format = fields({ state: '.Swarm.LocalNodeState', manager: '.Swarm.ControlAvailable' });
  const answer = await docker(['info', ...format], { timeoutSeconds: 60 });
  const where = context ? `The engine of the context ${context}` : "This machine's Docker engine";
  const other = context
    ? 'Check SWARM_CONTEXT against `docker context ls`.'
    : 'For a Swarm elsewhere, set SWARM_CONTEXT to a Docker context for its manager.';
  const [info] = answer.ok ? rows<{ state: string; manager: boolean }>(answer.stdout) : [];
  // Some clients exit with 0 and empty fields where no engine answers.
  if (!info?.state) return `${where} does not answer. ${other} Docker said: ${lines(answer.stderr)[0] ?? 'nothing'}`;
  if (info.state === 'inactive') return `${where} is not in a Swarm. Run \`docker swarm init\` on the server. ${other}`;
  if (info.state !== 'active') return `${where} is in a Swarm whose state is ${info.state}. See \`docker info\` there.`;
  return info.manager ? undefined : `${where} is a worker, and only a manager can deploy. ${other}`;
}

export async function builderFault(local: Docker): Promise<string | undefined> {
  const answer = await local(['version', ...fields({ client: '.Client.Version', engine: '.Server.Version' })]);
  if (!answer.ok)
    return `The image is built on this machine, which needs Docker installed and running. Docker said: ${lines(answer.stderr)[0]}`;
  // Since version 23, BuildKit is a plugin.
  const [version] = rows<{ client: string }>(answer.stdout);
  if (Number.parseInt(version?.client ?? '', 10) >= 23 && !(await local(['buildx', 'version'])).ok)
    return "The build needs Docker's buildx plugin. Install the package docker-buildx-plugin, or docker-buildx.";
  return undefined;
}

async function networkFault(docker: Docker, name: string): Promise<string | undefined> {
  const answer = await docker(['network', 'inspect', name, ...fields({ driver: '.Driver', ingress: '.Ingress' })]);
  const [network] = answer.ok ? rows<{ driver: string; ingress: boolean }>(answer.stdout) : [];
  if (network?.driver === 'overlay' && !network.ingress) return undefined;
  const cure = "Set TRAEFIK_NETWORK to Traefik's network";
  if (network) return `The network ${name} is not an overlay network that services can join. ${cure}.`;
  return `The Swarm has no network ${name}. ${cure}, or run \`docker network create --driver overlay ${name}\` on the manager.`;
}

async function listNodes(docker: Docker): Promise<Node[]> {
  const ids = lines(await must(docker, ['node', 'ls', '--quiet']));
  const format = fields({
    hostname: '.Description.Hostname',
    os: '.Description.Platform.OS',
    arch: '.Description.Platform.Architecture',
    state: '.Status.State',
    availability: '.Spec.Availability',
  });
  return rows<Node>(await must(docker, ['node', 'inspect', ...ids, ...format]));
}

const takesTasks = (node: Node): boolean => node.state === 'ready' && node.availability === 'active';
const platformOf = (node: Node): string | undefined => PLATFORMS[`${node.os}/${node.arch}`];

/** The node that keeps the volume, or why there is none. */
function pinnedNode(nodes: Node[], name: string): Node | string {
  const named = nodes.filter(({ hostname }) => hostname.toLowerCase() === name.toLowerCase());
  // A node that left and joined again stays listed, as down.
  const [node = named[0], twin] = named.filter(({ state }) => state === 'ready');
  if (!node) return `SWARM_NODE is ${name}, but the nodes are: ${nodes.map(({ hostname }) => hostname).join(', ')}.`;
  if (twin)
    return `Several nodes are named ${name}, and each would have its own volume. Give them different host names.`;
  if (node.state !== 'ready') return `The node ${name} is ${node.state}. Start Docker on it.`;
  if (!takesTasks(node))
    return `The node ${name} takes no tasks. Run \`docker node update --availability active ${node.hostname}\` on the manager.`;
  return platformOf(node)
    ? node
    : `The node ${name} is ${node.os}/${node.arch}. The image runs on Linux, on x86-64 or ARM64.`;
}

/** A node with the commonest CPU among those that could run the image. */
function typicalNode(nodes: Node[]): Node | string {
  const able = nodes.filter((node) => takesTasks(node) && platformOf(node));
  const peers = (node: Node): number => able.filter(({ arch }) => arch === node.arch).length;
  const [node] = able.toSorted((a, b) => peers(b) - peers(a) || b.arch.localeCompare(a.arch));
  return node ?? 'No Linux node on x86-64 or ARM64 is ready and active. See `docker node ls`.';
}

/** Moving to another node, bucket or S3 server starts with no pictures, and every URL would get another one. */
export async function moveFault(swarm: Swarm, store: string | undefined): Promise<string | undefined> {
  const now = (await inspectService(swarm))?.store;
  if (!now || !store || now === store) return undefined;
  return `The pictures are on ${now}, and this release would look on ${store}, and buy again those it lacks. If you are moving them, add --move.`;
}

/** Checks the Swarm against the plan. What the plan already found faulty is skipped. */
export async function surveySwarm(swarm: Swarm, plan: Plan, move: boolean): Promise<Survey> {
  const { target, bucket } = plan;
  const survey: Survey = { platform: '', faults: [], warnings: [] };
  const manager = await managerFault(swarm.docker, target.SWARM_CONTEXT);
  if (manager) return { ...survey, faults: [manager] };

  const faults = [target.TRAEFIK_NETWORK && (await networkFault(swarm.docker, target.TRAEFIK_NETWORK))];
  const nodes = await listNodes(swarm.docker);
  const node = bucket ? typicalNode(nodes) : target.SWARM_NODE && pinnedNode(nodes, target.SWARM_NODE);
  if (typeof node === 'object') {
    survey.platform = platformOf(node) ?? '';
    if (bucket && nodes.some(({ arch }) => arch !== node.arch)) {
      survey.onlyArch = node.arch;
      survey.warnings.push(`The nodes have different CPUs. Tasks will run only on those with ${node.arch}.`);
    }
    const store = atEndpoint(storeName(bucket, node.hostname), plan.settings.S3_ENDPOINT);
    if (target.STACK_NAME && !move) faults.push(await moveFault(swarm, store));
  } else faults.push(node);
  if (target.STACK_NAME) faults.push(await lockFault(swarm));
  if (/^(localhost|127\.[\d.]+)[:/]/.test(target.IMAGE) && (target.SWARM_CONTEXT || nodes.length > 1))
    survey.warnings.push('IMAGE is in a registry on loopback, which is another place for each machine.');
  return { ...survey, faults: faults.flatMap((fault) => fault || []) };
}
