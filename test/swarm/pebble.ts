import { spawn } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Agent, request } from 'undici';
import { CERTIFICATE, docker, LAB, run, until } from './laptop.ts';

/**
 * Starts Let's Encrypt's test authority. It checks each domain for real, on port 80 of the lab.
 * Its root certificate becomes the only one that the tests trust.
 */
export async function startPebble() {
  const host = await docker('network', 'inspect', 'docker_gwbridge', '--format', '{{(index .IPAM.Config 0).Gateway}}');
  const folder = join(LAB, 'pebble');
  mkdirSync(folder, { recursive: true });
  const selfSigned = 'req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out cert.pem -subj /CN=pebble'.split(' ');
  await run('openssl', [...selfSigned, '-addext', `subjectAltName=IP:${host}`], folder);
  const addresses = { listenAddress: `${host}:14000`, managementListenAddress: `${host}:15000` };
  const pebble = { ...addresses, certificate: 'cert.pem', privateKey: 'key.pem', httpPort: 80, tlsPort: 443 };
  writeFileSync(join(folder, 'config.json'), JSON.stringify({ pebble }));
  const env = { PATH: process.env.PATH, PEBBLE_VA_NOSLEEP: '1', PEBBLE_WFE_NONCEREJECT: '0' };
  const child = spawn('pebble', ['-config', 'config.json'], { cwd: folder, env, stdio: 'ignore' });

  const dispatcher = new Agent({ connect: { ca: readFileSync(join(folder, 'cert.pem')) } });
  const root = await until(async () => (await request(`https://${host}:15000/roots/0`, { dispatcher })).body.text());
  mkdirSync(dirname(CERTIFICATE), { recursive: true });
  writeFileSync(CERTIFICATE, root as string);

  return {
    stop: () => child.kill(),
    /** What to merge into a file with that service `traefik`, so that it asks Pebble in place of Let's Encrypt. */
    override: ({ command }) => ({
      command: [...command, `--certificatesresolvers.letsencrypt.acme.caserver=https://${host}:14000/dir`],
      environment: { LEGO_CA_CERTIFICATES: '/pebble.pem' },
      volumes: [`${folder}/cert.pem:/pebble.pem:ro`],
    }),
  };
}
