import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { type ComposeOptions, compose } from '../src/compose.ts';
import { parseSettings, type RawSettings } from '../src/config/settings.ts';
import { logTo } from '../src/core/log.ts';
import { listen } from '../src/node/server.ts';
import { QUICK_TIMING, startBfl, startOpenai } from './fakes/index.ts';

export const ADMIN_TOKEN = 'an-admin-token-for-tests';
export const AS_ADMIN = { authorization: `Bearer ${ADMIN_TOKEN}` };

/** An empty folder that is removed after the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'magicimg-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));
  return folder;
}

/** Ways to call a server at that URL. */
export function clientFor(url: string) {
  const get = (path: string, init?: RequestInit) => fetch(url + path, init);
  return {
    url,
    get,
    json: async (path: string, init?: RequestInit) => (await get(path, init)).json(),
    /** A plain object is sent as JSON. */
    admin: (method: string, path: string, body?: unknown) =>
      get(`/admin/${path}`, {
        method,
        headers: AS_ADMIN,
        body: body?.constructor === Object ? JSON.stringify(body) : (body as BodyInit),
      }),
  };
}

/** The real server on a free port, stopped after the test. It is offline unless the settings point at a provider. */
export async function startApp(
  raw: RawSettings = {},
  options: Partial<ComposeOptions> & { maxConnections?: number } = {},
) {
  const folder = raw.CACHE_DIR ?? scratchFolder();
  // Refining is slow and changes a URL's bytes, so only the tests of it turn it on.
  const settings = parseSettings({ PORT: '0', ADMIN_TOKEN, REFINE: 'false', ...raw, CACHE_DIR: folder });
  const logs = [];
  const log = logTo({ write: (line) => void logs.push(JSON.parse(line)) }, settings.LOG_LEVEL);
  const offline = !raw.BFL_BASE_URL && !raw.OPENAI_BASE_URL && !raw.COMFYUI_URL;
  const service = await compose(settings, { offline, log, timing: QUICK_TIMING, ...options });
  const { url, drain } = await listen(service, options.maxConnections);
  let stopping: Promise<boolean> | undefined;
  const stop = () => {
    stopping ??= drain();
    return stopping;
  };
  onTestFinished(async () => void (await stop()));
  return { ...clientFor(url), folder, service, logs, stop };
}

/** Both provider fakes, closed after the test, and the settings that point at them. */
export async function startProviders() {
  const [bfl, openai] = await Promise.all([startBfl(), startOpenai()]);
  onTestFinished(async () => void (await Promise.all([bfl.close(), openai.close()])));
  return { bfl, openai, settings: { ...bfl.settings, ...openai.settings } };
}

/** The real server in front of both fakes. */
export async function startOnline(raw: RawSettings = {}, options: Partial<ComposeOptions> = {}) {
  const providers = await startProviders();
  return { ...providers, ...(await startApp({ ...providers.settings, ...raw }, options)) };
}

export async function bytesOf(response: Response | Promise<Response>) {
  return Buffer.from(await (await response).arrayBuffer());
}
