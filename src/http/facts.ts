import type { Hono } from 'hono';
import type { Health, Info, Models } from '../api/schemas.ts';
import type { Service } from '../compose.ts';
import { VERSION } from '../core/version.ts';
import { currentVersion } from '../records/record.ts';
import { parseImageQuery } from '../url/parse.ts';
import { keyOf } from '../url/recipe.ts';
import { sign } from '../url/sign.ts';
import type { Access } from './access.ts';
import { type Env, rawQuery } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';

const HEADERS = { ...PUBLIC_HEADERS, 'Cache-Control': 'no-store' };

/** The routes that tell how things stand. None spends, and none calls a provider. */
export function factRoutes(app: Hono<Env>, service: Service, access: Access): void {
  const { settings, status, catalogue, lifecycle, metrics } = service;

  app.get('/info', async (c) => {
    const { recipe } = parseImageQuery(rawQuery(c));
    const key = keyOf(recipe);
    const { record, ...preview } = await status.preview(key, recipe);
    const version = record && currentVersion(record);
    const image = record && version ? { ...version, key: record.key, url: `images/${version.digest}` } : null;
    const secret = access.isAdmin(c) ? settings.SIGNING_SECRET?.[0] : undefined;
    return c.json({ key, recipe, ...preview, image, sig: secret && sign(secret, key) } satisfies Info, 200, HEADERS);
  });

  app.get('/models', (c) => {
    const { offline } = catalogue;
    const guards = { signing: Boolean(settings.SIGNING_SECRET), admin: Boolean(settings.ADMIN_TOKEN) };
    return c.json({ offline, ...guards, models: catalogue.offers() } satisfies Models, 200, HEADERS);
  });

  app.get('/health', async (c) => {
    const health = (await lifecycle.isHealthy()) ? 'ok' : 'degraded';
    return c.json({ status: health, release: settings.RELEASE ?? VERSION } satisfies Health, 200, HEADERS);
  });

  app.get('/metrics', async (c) => {
    access.requireAdmin(c);
    const { text, type } = await metrics.scrape();
    return c.body(text, 200, { 'Content-Type': type, 'Cache-Control': 'no-store' });
  });
}
