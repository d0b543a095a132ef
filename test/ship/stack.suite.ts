// Needs a Docker client of version 23 or later, and no engine.
import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { makePlan } from '../../deploy/ship/plan.ts';
import { makeRelease } from '../../deploy/ship/release.ts';
import { CLUSTER, dotenv, folderWith, IMAGE, SETTINGS } from './setup.ts';

const BY_HAND = { DOMAIN: 'img.example.com', IMAGE, SWARM_NODE: 'server-1' };

function config(file: string, variables: object, input?: string) {
  const options = { env: { PATH: process.env.PATH, ...variables }, input, encoding: 'utf8', stdio: 'pipe' } as const;
  return parse(execFileSync('docker', ['stack', 'config', '--compose-file', file], options));
}

function shipped(settings: object) {
  const folder = folderWith({ '.env': dotenv({ ...SETTINGS, ...settings }) });
  const plan = makePlan({ SECRETS_DIR: folder }, folder);
  expect(plan.faults).toEqual([]);
  const { file, variables } = makeRelease(plan, IMAGE, undefined);
  return config('-', variables, JSON.stringify(file));
}

test('the stack is valid by hand with three variables', () => {
  const { services, networks } = config('docker-compose.yml', BY_HAND);
  expect(services.server).toMatchObject({
    image: IMAGE,
    init: true,
    read_only: true,
    cap_drop: ['ALL'],
    stop_grace_period: '5m0s',
  });
  expect(services.server.ports).toBeUndefined();
  expect(services.server.deploy).toMatchObject({
    placement: { constraints: ['node.hostname == server-1'] },
    update_config: { order: 'start-first', failure_action: 'rollback' },
    rollback_config: { order: 'start-first' },
  });
  // One label that Traefik does not know makes it drop the service.
  expect(services.server.deploy.labels).toEqual({
    'traefik.enable': 'true',
    'traefik.swarm.network': 'traefik-public',
    'traefik.http.routers.magicimg.rule': 'Host(`img.example.com`)',
    'traefik.http.routers.magicimg.entrypoints': 'websecure',
    'traefik.http.routers.magicimg.tls': 'true',
    'traefik.http.routers.magicimg.tls.certresolver': 'letsencrypt',
    'traefik.http.services.magicimg.loadbalancer.server.port': '3456',
  });
  expect(Object.values(networks)).toEqual([{ name: 'traefik-public', external: true }]);
});

test.each(Object.keys(BY_HAND))('without %s it aborts', (name) => {
  expect(() => config('docker-compose.yml', { ...BY_HAND, [name]: '' })).toThrow(`set ${name} to`);
});

test('what ship deploys is valid, with its names and its dollar signs', () => {
  const names = {
    STACK_NAME: 'shop',
    TRAEFIK_NETWORK: 'edge',
    TRAEFIK_ENTRYPOINT: 'https',
    TRAEFIK_CERTRESOLVER: 'le',
  };
  const { services, networks } = shipped({ ...names, DAILY_BUDGET_USD: '$7', NO_PROXY: 'a$DOMAIN.test' });
  expect(services.server.environment).toMatchObject({ DAILY_BUDGET_USD: '$7', NO_PROXY: 'a$DOMAIN.test' });
  expect(services.server.deploy.labels).toMatchObject({
    'traefik.swarm.network': 'edge',
    'traefik.http.routers.shop.entrypoints': 'https',
    'traefik.http.routers.shop.tls.certresolver': 'le',
  });
  expect(networks.proxy.name).toBe('edge');
});

test('with S3 and Redis it is valid with no node', () => {
  const { deploy } = shipped(CLUSTER).services.server;
  expect([deploy.replicas, deploy.placement]).toEqual([2, undefined]);
});

test("Traefik's stack is valid, and matches the defaults of ours", () => {
  const { services, networks } = config('deploy/traefik.yml', {
    ACME_EMAIL: 'me@example.com',
    TRAEFIK_NODE: 'server-1',
  });
  expect(services.traefik.command).toContain('--entrypoints.websecure.http.encodequerysemicolons=true');
  expect(services.traefik.command).toContain('--certificatesresolvers.letsencrypt.acme.email=me@example.com');
  expect(services.traefik.command.join()).toContain('websecure.transport.respondingtimeouts.readtimeout=300s');
  expect(services.traefik.ports.map(({ mode }) => mode)).toEqual(['host', 'host']);
  expect(networks.proxy.name).toBe('traefik-public');
  expect(() => config('deploy/traefik.yml', { TRAEFIK_NODE: 'server-1' })).toThrow('set ACME_EMAIL to');
});
