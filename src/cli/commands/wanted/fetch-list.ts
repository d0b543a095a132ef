import type { Api } from '../../../api/client/api.ts';
import type { AnswerOf } from '../../../api/routes/table.ts';
import { hasCode } from '../../../core/errors.ts';
import { UserError } from '../../../core/user-error.ts';

/** A server of release 0.1 lacks both routes. */
export function fetchList<Name extends 'listWanted' | 'listFailures'>(api: Api, name: Name): Promise<AnswerOf<Name>> {
  return api.call(name).catch((error: unknown) => {
    if (!hasCode(error, 'not_found')) throw error;
    throw new UserError(`${api.name} has no such list. It needs an ADMIN_TOKEN, and this release of magicimg.`);
  });
}
