import type { z } from 'zod';
import { UserError } from '../../core/user-error.ts';
import type { Api } from './api.ts';

/** Every page of a listing. `path` has its `?` already. */
export async function* pages<T extends { next: string | null }>(
  api: Api,
  path: string,
  schema: z.ZodType<T>,
): AsyncGenerator<T> {
  for (let cursor: string | null = ''; cursor !== null; ) {
    const page: T = await api.json(`${path}&cursor=${encodeURIComponent(cursor)}`, schema);
    if (page.next === cursor)
      throw new UserError(`${api.name} gave one page twice. A proxy in front must not cache /admin.`);
    yield page;
    cursor = page.next;
  }
}
