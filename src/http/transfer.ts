import type { Hono } from 'hono';
import { verifyPage } from '../admin/verify.ts';
import { putQuerySchema, type Uploads, uploadsQuerySchema, type Verified, verifyQuerySchema } from '../api/schemas.ts';
import type { Service } from '../compose.ts';
import { invalid } from '../core/errors.ts';
import { MAX_PICTURE_MB } from '../core/limits.ts';
import { recordSchema } from '../records/record.ts';
import { notFound } from '../storage/record-cache.ts';
import type { Env } from './context.ts';
import { checkedQuery, hashParameter, readBody, readJson } from './input.ts';

/** The routes that copy and look after a store. They go after `adminRoutes`, whose guard covers them. */
export function transferRoutes(app: Hono<Env>, { store, folder, transfer, status }: Service): void {
  app.put('/admin/images/:key', async (c) => {
    const key = hashParameter(c, 'key');
    c.set('logged', { key });
    const replace = checkedQuery(c, putQuerySchema).replace === 'true';
    const record = await readJson(c, recordSchema);
    if (record.key !== key) throw invalid("The key in the path is not the record's.");
    return c.json(await transfer.receiveRecord(record, replace));
  });
  app.get('/admin/images/:key/activity', async (c) => c.json(await status.activity(hashParameter(c, 'key'))));

  app.get('/admin/originals/:digest', async (c) => {
    const digest = hashParameter(c, 'digest');
    const bytes = await store.read('images', digest);
    if (!bytes) throw notFound(`the digest ${digest}`);
    // Not as an image, which a proxy might recompress.
    const headers = { 'Content-Type': 'application/octet-stream', 'Content-Length': String(bytes.length) };
    return c.body(bytes as Uint8Array<ArrayBuffer>, 200, headers);
  });
  app.put('/admin/originals/:digest', async (c) =>
    c.json(await transfer.receiveOriginal(hashParameter(c, 'digest'), await readBody(c, MAX_PICTURE_MB))),
  );

  app.get('/admin/uploads', async (c) => {
    const { limit, cursor } = checkedQuery(c, uploadsQuerySchema);
    const found: string[] = [];
    for await (const digest of store.digests('uploads', cursor)) if (found.push(digest) > limit) break;
    const next = found.length > limit ? found[limit - 1] : undefined;
    return c.json({ digests: found.slice(0, limit), next: next ?? null } satisfies Uploads);
  });

  app.get('/admin/verify', async (c) =>
    c.json((await verifyPage(store, checkedQuery(c, verifyQuerySchema))) satisfies Verified),
  );
  app.get('/admin/renditions', async (c) => c.json(await folder.prune(true)));
  app.delete('/admin/renditions', async (c) => c.json(await folder.prune(false)));
}
