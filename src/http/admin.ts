import type { Hono } from 'hono';
import { listRecords } from '../admin/listing.ts';
import { type List, listQuerySchema, restoreSchema, type Usage, usageQuerySchema } from '../api/schemas.ts';
import type { Service } from '../compose.ts';
import type { Spending } from '../coordination/coordinator.ts';
import { invalid, MagicimgError } from '../core/errors.ts';
import { MAX_UPLOAD_MB } from '../core/limits.ts';
import { usd } from '../core/money.ts';
import { currentVersion } from '../records/record.ts';
import { type Access, maxMicrosOf } from './access.ts';
import type { Env, RequestContext } from './context.ts';
import { checkedQuery, hashParameter, readBody, readJson } from './input.ts';

const FORM_WRAPPING_BYTES = 64 * 1024;

/** The body itself, or the one file of a form, as `curl -F` and `FormData` send it. */
async function readUpload(c: RequestContext): Promise<Buffer> {
  const type = c.req.header('content-type') ?? '';
  if (!/^multipart\/form-data/i.test(type)) return readBody(c, MAX_UPLOAD_MB);
  const body = new Response(new Uint8Array(await readBody(c, MAX_UPLOAD_MB, FORM_WRAPPING_BYTES)), {
    headers: { 'Content-Type': type },
  });
  const form = await body.formData().catch(() => new FormData());
  const [file, another] = [...form.values()].filter((value) => typeof value !== 'string');
  if (!file || another) throw invalid('The form must hold exactly one file.');
  if (file.size > MAX_UPLOAD_MB * 2 ** 20)
    throw new MagicimgError('too_large', `The file may be at most ${MAX_UPLOAD_MB} MB.`);
  return Buffer.from(await file.arrayBuffer());
}

const inDollars = ({ micros, pictures }: Spending): { spentUsd: number; pictures: number } => ({
  spentUsd: usd(micros),
  pictures,
});

export function adminRoutes(app: Hono<Env>, { store, operator, budget }: Service, access: Access): void {
  app.use('/admin/*', async (c, next) => {
    access.requireAdmin(c);
    await next();
    c.header('Cache-Control', 'no-store');
    c.header('X-Content-Type-Options', 'nosniff');
  });

  const keyOf = (c: RequestContext): string => {
    const key = hashParameter(c, 'key');
    c.set('logged', { key });
    return key;
  };

  app.get('/admin/images', async (c) =>
    c.json((await listRecords(store, checkedQuery(c, listQuerySchema))) satisfies List),
  );
  app.get('/admin/images/:key', async (c) => c.json(await operator.show(keyOf(c))));
  app.delete('/admin/images/:key', async (c) => c.json(await operator.delete(keyOf(c))));
  app.post('/admin/images/:key/regenerate', async (c) => {
    const record = await operator.regenerate(keyOf(c), c.get('requester'), maxMicrosOf(c));
    const { model, costUsd } = currentVersion(record) ?? {};
    c.set('logged', { key: record.key, model, costUsd });
    return c.json(record);
  });
  app.post('/admin/images/:key/restore', async (c) =>
    c.json(await operator.restore(keyOf(c), (await readJson(c, restoreSchema)).digest)),
  );
  app.post('/admin/uploads', async (c) => c.json(await operator.receive('uploads', await readUpload(c))));

  app.get('/admin/usage', async (c) => {
    const spending = await budget.spending(checkedQuery(c, usageQuerySchema).days);
    const [today = { day: '', micros: 0, pictures: 0 }] = spending;
    const limited = Number.isFinite(budget.limitMicros);
    return c.json({
      today: {
        day: today.day,
        ...inDollars(today),
        budgetUsd: limited ? usd(budget.limitMicros) : null,
        remainingUsd: limited ? usd(Math.max(0, budget.limitMicros - today.micros)) : null,
      },
      days: spending.map((day) => ({
        day: day.day,
        ...inDollars(day),
        models: [...day.models]
          .filter(([, { micros, pictures }]) => micros + pictures > 0)
          .map(([model, spent]) => ({ model, ...inDollars(spent) })),
      })),
    } satisfies Usage);
  });
}
