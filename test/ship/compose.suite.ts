// Needs Docker Compose, as a plugin or as `docker-compose`, and no engine.
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { folderWith } from './setup.ts';

const [program, ...words] =
  spawnSync('docker', ['compose', 'version']).status === 0 ? ['docker', 'compose'] : ['docker-compose'];

/** What Compose makes of a clone, which also has the Swarm's file. */
function config(files = {}) {
  const ours = ['compose.yaml', 'docker-compose.yml'].map((name) => [name, readFileSync(name)]);
  const cwd = folderWith({ ...Object.fromEntries(ours), ...files });
  const env = { PATH: process.env.PATH, HOME: process.env.HOME };
  return JSON.parse(
    execFileSync(program, [...words, 'config', '--format', 'json'], { cwd, env, encoding: 'utf8', stdio: 'pipe' }),
  );
}

test("a fresh clone is valid, listens on loopback, and has the stack's volume", () => {
  const { services, volumes } = config();
  expect(Object.keys(services)).toEqual(['check-settings', 'server']);
  expect(services.server).toMatchObject({
    image: 'magicimg',
    read_only: true,
    cap_drop: ['ALL'],
    ports: [{ host_ip: '127.0.0.1', published: '3456', target: 3456 }],
    depends_on: { 'check-settings': { condition: 'service_completed_successfully' } },
  });
  expect(volumes.data).toEqual({ name: 'magicimg_data' });
});

test('two lines of .env add Traefik, and no other value of it reaches a container', () => {
  const example = readFileSync('.env.example', 'utf8');
  const lines = `${example}OPENAI_API_KEY="sk-private"\nPORT=8080\nDOMAIN=img.example.com\nCOMPOSE_PROFILES=https\n`;
  const { services } = config({ '.env': `\uFEFF${lines.replaceAll('\n', '\r\n')}` });
  expect(services['check-settings'].environment).toMatchObject({
    DOMAIN: 'img.example.com',
    COMPOSE_PROFILES: 'https',
  });
  expect(services.traefik.ports.map(({ published }) => published)).toEqual(['80', '443']);
  expect(JSON.stringify(services)).not.toMatch(/sk-private|:"?8080|docker\.sock/);
});
