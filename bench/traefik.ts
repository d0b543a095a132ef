import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Rig, Running } from './rig.ts';

/** Sends each path prefix to its server, over HTTPS with Traefik's own default certificate. */
export async function startTraefik(rig: Rig, servers: Record<string, string>, core: string): Promise<Running> {
  const entries = Object.entries(servers);
  const routers = Object.fromEntries(
    entries.map(([prefix], at) => [`r${at}`, { rule: `PathPrefix(\`${prefix}\`)`, service: `s${at}`, tls: {} }]),
  );
  const services = Object.fromEntries(
    entries.map(([, url], at) => [`s${at}`, { loadBalancer: { servers: [{ url }] } }]),
  );
  // Without TLS, so that this process can tell when the routes are loaded.
  const ready = { rule: 'Path(`/health`)', service: 's0' };
  const file = join(rig.folder, 'routes.yaml');
  writeFileSync(file, JSON.stringify({ http: { routers: { ...routers, ready }, services } }));
  const traefik = await rig.start(
    (port) => [
      'traefik',
      '--global.checknewversion=false',
      '--global.sendanonymoususage=false',
      `--entrypoints.websecure.address=127.0.0.1:${port}`,
      `--providers.file.filename=${file}`,
    ],
    {},
    core,
  );
  for (let tries = 0; tries < 300; tries++) {
    if ((await fetch(`${traefik.url}/health`, { method: 'HEAD' })).ok)
      return { ...traefik, url: traefik.url.replace('http:', 'https:') };
    await sleep(100);
  }
  throw new Error('Traefik did not load its routes.');
}
