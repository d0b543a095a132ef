import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { parse } from 'yaml';
import { KNOWN_GUARDS } from './guards.ts';
import type { Plan } from './plan.ts';
import { RELEASE_LABEL, storeName } from './swarm.ts';

/** The parts of docker-compose.yml that ship fills in. Whatever else is in that file is deployed as it is. */
interface StackFile {
  services: {
    server: {
      environment: Record<string, string>;
      labels?: Record<string, string>;
      secrets?: { source: string; target: string; uid: string; gid: string; mode: number }[];
      stop_grace_period: string;
      deploy: {
        replicas: number;
        placement: { constraints: string[] };
        resources: { limits: { memory: string } };
      };
    };
  };
  secrets?: Record<string, { external: true }>;
}

/** All that a deploy needs but the secrets' values. It is recorded in the Swarm, so its form is a stored format. */
export interface Release {
  id: string;
  /** `name:tag@sha256:…` */
  image: string;
  domain: string;
  /** Without the S3 endpoint, which is in `file`: earlier versions of ship compare this text with their own. */
  store: string | undefined;
  replicas: number;
  secrets: string[];
  /** What `docker stack deploy` substitutes in the file. */
  variables: Record<string, string>;
  file: StackFile;
  /** The names of the settings in guards.ts that its code reads. Release 0.1 did not record them. */
  guards?: string[];
  /** A hash of what each open style of its theme lets anyone buy. */
  openStyles?: Record<string, string>;
}

// The stack file allows for the server's defaults. These are what it allows beside them.
export const MEMORY_BESIDE_CACHE_MB = 896;
const GRACE_AFTER_LINGER_SECONDS = 280;
const NODE_USER = '1000';

function stackFile({ shipped, settings, bucket, replicas }: Plan, arch: string | undefined): StackFile {
  const file = parse(readFileSync(new URL('../../docker-compose.yml', import.meta.url), 'utf8')) as StackFile;
  const { server } = file.services;
  // Docker would take a lone `$` for the start of a variable.
  for (const [name, value] of Object.entries(shipped.environment))
    server.environment[name] = value.split('$').join('$$');
  for (const { name, setting } of shipped.secrets) {
    const mount = { source: name, target: setting.toLowerCase(), uid: NODE_USER, gid: NODE_USER, mode: 0o400 };
    server.secrets = [...(server.secrets ?? []), mount];
    file.secrets = { ...file.secrets, [name]: { external: true } };
  }
  if (settings.MEMORY_CACHE_MB > 128)
    server.deploy.resources.limits.memory = `${Math.ceil(settings.MEMORY_CACHE_MB) + MEMORY_BESIDE_CACHE_MB}M`;
  if (shipped.environment.SHUTDOWN_LINGER_SECONDS)
    server.stop_grace_period = `${Math.ceil(settings.SHUTDOWN_LINGER_SECONDS) + GRACE_AFTER_LINGER_SECONDS}s`;
  server.deploy.replicas = replicas;
  const { placement } = server.deploy;
  if (bucket) placement.constraints = placement.constraints.filter((each) => !each.includes('SWARM_NODE'));
  if (arch) placement.constraints.push(`node.platform.arch == ${arch}`);
  return file;
}

/**
 * The id is the commit and a hash of the rest, so a changed API key is a new release and an unchanged ship restarts nothing.
 * `onlyArch` keeps tasks off nodes that cannot run the image.
 */
export function makeRelease(plan: Plan, image: string, commit: string | undefined, onlyArch?: string): Release {
  const { target, bucket, replicas, shipped } = plan;
  const file = stackFile(plan, onlyArch);
  const variables = {
    IMAGE: image,
    DOMAIN: target.DOMAIN,
    STACK_NAME: target.STACK_NAME,
    SWARM_NODE: bucket ? '' : (target.SWARM_NODE ?? ''),
    TRAEFIK_NETWORK: target.TRAEFIK_NETWORK,
    TRAEFIK_ENTRYPOINT: target.TRAEFIK_ENTRYPOINT,
    TRAEFIK_CERTRESOLVER: target.TRAEFIK_CERTRESOLVER,
  };
  const hash = createHash('sha256')
    .update(JSON.stringify([variables, file]))
    .digest('hex')
    .slice(0, 10);
  const id = commit ? `${commit}-${hash}` : hash;
  const { server } = file.services;
  server.environment.RELEASE = id;
  server.labels = { ...server.labels, [RELEASE_LABEL]: id };
  const store = storeName(bucket, target.SWARM_NODE);
  const secrets = shipped.secrets.map(({ name }) => name);
  return { id, image, domain: target.DOMAIN, store, replicas, secrets, variables, file, guards: KNOWN_GUARDS };
}
