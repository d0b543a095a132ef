import { Client, InMemoryTransport } from '@modelcontextprotocol/client';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Api } from '../../src/api/client/api.ts';
import { createMcpServer } from '../../src/mcp/tools.ts';
import { ADMIN_TOKEN, startApp } from '../app.ts';
import { projectWith } from '../manifest/project.ts';
import { startProxy } from './proxy.ts';
import { magicimg } from './run.ts';
import { stock } from './stores.ts';

const against = ({ url }, ...args) => magicimg([...args, '--server', url], { env: { ADMIN_TOKEN } });

/** The app, with each JSON answer changed by a reviver. */
const rewriting = (app, reviver) =>
  startProxy(app, async (_, forward) => {
    const answer = await forward();
    return Response.json(JSON.parse(await answer.text(), reviver), { status: answer.status });
  });

const LATER = { family: 'gemini', format: 'jxl', quality: 'ultra', state: 'archived', code: 'preset_required' };
function later(name, value) {
  if (name === 'recipe') return { ...value, negative: 'blur' };
  if (name === 'res' && Array.isArray(value)) return [...value, '4k'];
  return typeof value === 'string' ? (LATER[name] ?? value) : value;
}

describe('a newer server', () => {
  test('may answer with unknown values and fields, which are kept', async () => {
    const app = await startApp();
    const { key } = await stock(app, 'a fox');
    const server = await rewriting(app, later);
    expect((await against(server, 'models')).stdout).toContain('4k');
    const [record] = (await against(server, 'list', '--json')).json();
    expect(record).toMatchObject({
      key,
      recipe: { negative: 'blur', quality: 'ultra' },
      versions: [{ format: 'jxl' }],
    });
    expect((await against(server, 'list', key)).stdout).toMatch(/negative +blur/);
    expect((await against(server, 'list', 'a'.repeat(64))).stderr).toMatch(/Nothing is stored.*\(preset_required\)/);
    const project = projectWith('targets: {fox.png: {prompt: an owl}}');
    expect(await project.actions('build', '--dry-run', '--server', server.url)).toEqual({ 'fox.png': 'draw' });
  });

  test('is understood through MCP', async () => {
    const server = await rewriting(await startApp(), later);
    const api = new Api({ name: server.url, send: (path) => fetch(`${server.url}/${path}`), close: async () => {} });
    const [near, far] = InMemoryTransport.createLinkedPair();
    const client = new Client({ name: 'test', version: '1' });
    onTestFinished(() => client.close());
    await Promise.all([createMcpServer(api, true).connect(far), client.connect(near)]);
    await client.listTools();
    const call = async (name, input) => (await client.callTool({ name, arguments: input })).structuredContent;
    expect((await call('price_picture', { prompt: 'a fox' })).state).toBe('archived');
    expect((await call('list_models', {})).models).toContainEqual(expect.objectContaining({ family: 'gemini' }));
  });

  test.each(['models', 'family'])('is still told from a stranger, whose answer lacks %s', async (field) => {
    const server = await rewriting(await startApp(), (name, value) => (name === field ? undefined : value));
    expect((await against(server, 'models')).stderr).toMatch(/does not answer as this release/);
  });
});

describe.each(['this server', 'an older one, which ignores ?key='])("a key's first digits, on %s", (which) => {
  const serverFor = (app) =>
    startProxy(app, (line, forward) =>
      which !== 'this server' && line.includes('&key=') ? app.admin('GET', 'images') : forward(),
    );

  test('name the picture in every command', async () => {
    const app = await startApp();
    const { key, record } = await stock(app, 'a fox', 2);
    const other = await stock(app, 'run 20240101');
    const server = await serverFor(app);
    const short = key.slice(0, 8).toUpperCase();
    const { digest } = record.versions[0];
    expect((await against(server, 'list', short, '--json')).json()).toEqual([record]);
    expect((await against(server, 'list', '20240101', '--json')).json()).toEqual([other.record]);
    expect((await against(server, 'restore', short, digest.slice(0, 8), '--json')).json().current).toBe(digest);
    await against(server, 'regenerate', short, '--yes');
    expect(server.seen).toContain(`POST /admin/images/${key}/regenerate`);
    expect((await against(server, 'delete', '20240101', '--yes')).stderr).toMatch(/No key .* starts with 20240101/);
    expect((await against(server, 'delete', short, '--yes')).stdout).toContain(key);
  });
});

test('digits that start two keys delete neither', async () => {
  const app = await startApp();
  const { key } = await stock(app, 'a fox');
  const twin = key.slice(0, 8).padEnd(64, '0');
  const server = await rewriting(app, (name, value) => (name === 'damaged' ? [twin] : value));
  const { code, stderr } = await against(server, 'delete', key.slice(0, 8), '--yes');
  expect([code, stderr]).toEqual([1, expect.stringContaining(`Give more digits:\n${key}\n${twin}`)]);
  expect(server.seen.filter((line) => line.startsWith('DELETE'))).toEqual([]);
});

test('a folder of targets whose name reads as a key is still a folder', async () => {
  const project = projectWith('targets: {20260101/a.txt: {content: a}}');
  expect(await project.actions('regenerate', '20260101')).toEqual({ '20260101/a.txt': 'write' });
});
