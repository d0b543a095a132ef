import type { Models } from '../../api/schemas.ts';
import { dollars } from '../../core/money.ts';
import { withApi } from '../connect.ts';
import { print, printJson, table } from '../terminal/output.ts';
import type { Flags } from './declare.ts';

function row({ id, priceUsd, abilities, resolvesTo, reason }: Models['models'][number]): string[] {
  const flags = (['seed', 'quality', 'transparent', 'mask', 'outside'] as const).filter((name) => abilities[name]);
  const can = [...abilities.res, ...flags, ...(abilities.maxReferences ? [`ref:${abilities.maxReferences}`] : [])];
  const usable = resolvesTo ? `yes, as ${resolvesTo}` : 'yes';
  return [id, dollars(priceUsd), can.join(' '), reason ? `no. ${reason}` : usable];
}

export async function models(options: Flags & { all?: boolean }): Promise<void> {
  const answer = await withApi(options, (api) => api.call('listModels', { query: options.all ? { all: 'true' } : {} }));
  const usableFirst = answer.models.toSorted((a, b) => Number(b.usable) - Number(a.usable));
  if (options.json) printJson(answer);
  else print(table([['MODEL', 'PRICE', 'ABILITIES', 'USABLE'], ...usableFirst.map(row)]));
}
