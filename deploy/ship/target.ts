import { domainToASCII } from 'node:url';
import { z } from 'zod';
import type { Variables } from '../../src/config/sources.ts';

function name(what: string) {
  return z.string().regex(/^[a-z\d][\w.+-]*$/i, `must be the name of ${what}`);
}

function required(what: string) {
  return z.string(`is not set: it is ${what}`);
}

const domain = required('the host name of the site, such as img.example.com')
  .transform((text) => text.replace(/^https?:\/\//i, '').replace(/\.?\/?$/, ''))
  .transform((text) => (/[/\\?#]/.test(text) ? '' : domainToASCII(text)))
  .refine(
    (text) => /^([a-z\d]([a-z\d-]*[a-z\d])?\.)+[a-z][a-z\d-]*$/.test(text),
    'must be one host name such as img.example.com, with no port or path',
  );

// A tag is dropped, since each build is tagged by its content.
const image = required('where images are pushed, such as ghcr.io/you/magicimg')
  .transform((text) => text.replace(/:[\w.-]+$/, ''))
  .refine(
    (text) => /^[a-z\d][a-z\d.-]*(:\d+)?(\/[a-z\d]+((\.|__?|-+)[a-z\d]+)*)+$/.test(text),
    'must be a repository in a registry, in lower case, such as ghcr.io/you/magicimg',
  );

const REPLICAS = 'must be a whole number from 1 to 100';

const stackSchema = z.object({
  // Swarm allows 64 characters for the name of a secret, which starts with this one.
  STACK_NAME: z
    .string()
    .regex(/^[a-z\d][a-z\d-]{0,23}$/, 'must be at most 24 lower-case letters, digits and hyphens')
    .default('magicimg'),
  SWARM_CONTEXT: name('a Docker context, as `docker context ls` shows it').optional(),
});

const targetSchema = stackSchema.extend({
  DOMAIN: domain,
  IMAGE: image,
  SWARM_NODE: name('a node, as `docker node ls` shows it').optional(),
  REPLICAS: z
    .string()
    .regex(/^(100|[1-9]\d?)$/, REPLICAS)
    .transform(Number)
    .optional(),
  TRAEFIK_NETWORK: name("Traefik's overlay network").default('traefik-public'),
  TRAEFIK_ENTRYPOINT: name("Traefik's HTTPS entry point").default('websecure'),
  TRAEFIK_CERTRESOLVER: name("Traefik's certificate resolver").default('letsencrypt'),
});

/** Where and how to deploy: the settings that ship reads, and the server does not. */
export type Target = z.output<typeof targetSchema>;
type TargetName = keyof Target;

export const TARGET_NAMES = Object.keys(targetSchema.shape) as TargetName[];
/** All that `status`, `logs` and `rollback` need. */
export const STACK_NAMES = Object.keys(stackSchema.shape) as TargetName[];

/** Takes each name from the environment, else `.env`. A faulty one is reported in `faults` and is left empty. */
export function readTarget(names: TargetName[], env: Variables, dotenv: Variables, faults: string[]): Target {
  const entries = names.map((each) => {
    const result = targetSchema.shape[each].safeParse(env[each]?.trim() || dotenv[each]?.trim() || undefined);
    if (!result.success) faults.push(`${each} ${result.error.issues[0]?.message}.`);
    return [each, result.success ? result.data : ''];
  });
  return Object.fromEntries(entries) as Target;
}
