import type { Failures } from '../admin/failures.ts';
import type { Wanted } from '../admin/wanted.ts';
import type { WANTED } from '../api/routes/wanted.ts';
import type { Handlers } from './router.ts';

export interface WantedParts {
  wanted: Wanted;
  failures: Failures;
}

export function wantedHandlers({ wanted, failures }: WantedParts): Handlers<keyof typeof WANTED> {
  return {
    listWanted: async (c) => ({ wanted: await wanted.list(c.get('requester')) }),
    dismissWanted: (_c, { key }) => wanted.dismiss(key).then(() => ({ key })),
    listFailures: async () => ({ failures: await failures.list() }),
  };
}
