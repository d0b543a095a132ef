import { rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';

/**
 * Writes the configuration of Traefik's file provider, which watches that folder. Without a domain it removes the route,
 * since Compose leaves Traefik running when its profile is taken away.
 */
export async function writeRoute(domain: string | undefined, folder: string): Promise<void> {
  const file = join(folder, 'magicimg.yml');
  if (!domain) return rm(file, { force: true });
  const router = {
    rule: `Host(\`${domain}\`)`,
    entryPoints: ['websecure'],
    tls: { certResolver: 'letsencrypt' },
    middlewares: ['retry'],
    service: 'magicimg',
  };
  const http = {
    routers: { magicimg: router },
    // Holds a request while the server restarts. Traefik retries only if it could not connect, so nothing is bought twice.
    middlewares: { retry: { retry: { attempts: 30, initialInterval: '500ms' } } },
    // The name of a stopped container is looked up outside. The dot keeps it from matching a host of the machine's
    // own domain, and the timeout keeps a slow resolver from holding each attempt for half a minute.
    services: { magicimg: { loadBalancer: { servers: [{ url: 'http://server.:3456' }], serversTransport: 'brief' } } },
    serversTransports: { brief: { forwardingTimeouts: { dialTimeout: '1s' } } },
  };
  // JSON is YAML. Traefik ignores the draft, for its extension.
  await writeFile(join(folder, 'draft'), JSON.stringify({ http }));
  await rename(join(folder, 'draft'), file);
}
