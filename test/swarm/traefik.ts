import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { CERTIFICATE, docker, LAB, PROJECT, run, until } from './laptop.ts';
import { DOMAIN, get, OTHER_DOMAIN } from './site.ts';

const KEY = join(LAB, 'tls/key.pem');

/** With a certificate already in the resolver's file, Traefik asks no authority for one. */
async function storeCertificate() {
  mkdirSync(join(LAB, 'tls'), { recursive: true });
  const request = `req -x509 -newkey rsa:2048 -nodes -days 90 -subj /CN=${DOMAIN}`.split(' ');
  const names = `subjectAltName=DNS:${DOMAIN},DNS:${OTHER_DOMAIN}`;
  await run('openssl', [...request, '-addext', names, '-keyout', KEY, '-out', CERTIFICATE], LAB);
  const [certificate, key] = [CERTIFICATE, KEY].map((file) => readFileSync(file, 'base64'));
  const stored = { domain: { main: DOMAIN, sans: [OTHER_DOMAIN] }, certificate, key, Store: 'default' };
  await docker('volume', 'create', 'traefik_certificates');
  const volume = await docker('volume', 'inspect', '--format', '{{.Mountpoint}}', 'traefik_certificates');
  writeFileSync(join(volume, 'acme.json'), JSON.stringify({ letsencrypt: { Certificates: [stored] } }), {
    mode: 0o600,
  });
}

/** The arguments of each Traefik that runs. */
async function runningArguments() {
  const ids = await docker('ps', '--quiet', '--filter', 'label=com.docker.swarm.service.name=traefik_traefik');
  return ids && docker('inspect', '--format', '{{json .Args}}', ...ids.split('\n'));
}

/** Deploys deploy/traefik.yml, and waits until it answers. `edit` makes it someone else's Traefik. */
export async function startTraefik(edit = (stack: string) => stack) {
  if (!existsSync(CERTIFICATE)) await storeCertificate();
  const file = join(LAB, 'traefik.yml');
  writeFileSync(file, edit(readFileSync(join(PROJECT, 'deploy/traefik.yml'), 'utf8')));
  const variables = ['ACME_EMAIL=you@example.com', `TRAEFIK_NODE=${hostname()}`];
  await run('env', [...variables, ...'docker stack deploy --resolve-image never -c'.split(' '), file, 'traefik'], LAB);
  const format = '{{json .Spec.TaskTemplate.ContainerSpec.Args}}';
  const wanted = await docker('service', 'inspect', '--format', format, 'traefik_traefik');
  await until(async () => (await runningArguments()) === wanted && get('/health'));
}
