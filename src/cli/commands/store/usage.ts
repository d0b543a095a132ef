import type { Usage } from '../../../api/schemas.ts';
import { dollars } from '../../../core/money.ts';
import { withApi } from '../../connect.ts';
import { count, print, printJson, table } from '../../terminal/output.ts';
import type { Flags } from '../declare.ts';

export function spentToday({ spentUsd, pictures, budgetUsd, remainingUsd }: Usage['today']): string {
  const left =
    budgetUsd === null ? 'The budget is unlimited' : `${dollars(remainingUsd ?? 0)} of ${dollars(budgetUsd)} is left`;
  return `Today (UTC): ${dollars(spentUsd)} for ${count(pictures, 'picture')}. ${left}.`;
}

export async function usage(options: Flags & { days: number }): Promise<void> {
  const answer = await withApi(options, (api) => api.call('getUsage', { query: { days: options.days } }));
  if (options.json) return printJson(answer);
  const rows = answer.days.flatMap(({ day, models }) =>
    models.map(({ model, pictures, spentUsd }) => [day, model, String(pictures), dollars(spentUsd)]),
  );
  const total = answer.days.reduce((sum, day) => sum + day.spentUsd, 0);
  if (rows.length > 0) print(`${table([['DAY', 'MODEL', 'PICTURES', 'SPENT'], ...rows])}\n`);
  print(`Last ${count(options.days, 'day')}: ${dollars(total)}.\n${spentToday(answer.today)}`);
}
