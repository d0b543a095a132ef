import type { Api } from '../../../api/client/api.ts';
import { buyPicture } from '../../../api/client/buy.ts';
import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import type { WantedPicture } from '../../../api/routes/wanted.ts';
import { dollars } from '../../../core/money.ts';
import { explain, Interrupted } from '../../../core/user-error.ts';
import { inParallel } from '../../../site/parallel.ts';
import { buildImageQuery } from '../../../url/build.ts';
import { titleOf } from '../../find-picture.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, print, printJson, table, tell } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import type { Flags } from '../declare.ts';

interface Report {
  bought: { key: string; model: string; costUsd: number }[];
  failed: { key: string; message: string }[];
}

/** A prompt is shown whole, since a stranger may have put anything after a harmless start. */
export function describeWhole(picture: WantedPicture): string {
  const rows = [
    ['picture', titleOf(picture, Infinity)],
    ['key', picture.key],
    ['price', dollars(picture.estimateUsd)],
  ];
  return table(picture.warning ? [...rows, ['warning', picture.warning]] : rows);
}

/** Names the price, asks, and buys. One that fails does not stop the others. */
export async function buy(api: Api, pictures: WantedPicture[], options: Flags): Promise<void> {
  const limit = new SpendingLimit(new Map(pictures.map(({ key, estimateUsd }) => [key, estimateUsd])), options.maxCost);
  const purchase = `${count(pictures.length, 'picture')} in ${api.name} for ${atMost(limit.totalUsd)}`;
  tell(`${pictures.map(describeWhole).join('\n\n')}\n`);
  await confirm(`Buy ${purchase}?`, options);
  if (options.yes) tell(`Buying ${purchase}.`);

  const report: Report = { bought: [], failed: [] };
  const progress = startProgress('Buying', pictures.length);
  await inParallel(pictures, async ({ key, recipe }) => {
    const query = buildImageQuery({ recipe, rendition: { fit: 'cover', format: 'auto' } });
    try {
      const { picture, costUsd } = await limit.spend(key, (maxCostUsd) => buyPicture(api, query, maxCostUsd));
      report.bought.push({ key, model: picture.model, costUsd });
    } catch (error) {
      const message = explain(error);
      if (message === undefined || error instanceof Interrupted) throw error;
      report.failed.push({ key, message });
    }
    progress.advance(key.slice(0, 8));
  }).finally(progress.stop);

  if (report.failed.length > 0) process.exitCode = 1;
  if (options.json) return printJson(report);
  for (const { key, message } of report.failed) tell(`${key.slice(0, 8)} failed: ${message}`);
  const spentUsd = report.bought.reduce((sum, { costUsd }) => sum + costUsd, 0);
  print(`Bought ${report.bought.length} of ${count(pictures.length, 'picture')} for ${dollars(spentUsd)}.`);
}
