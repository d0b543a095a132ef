import type { Api } from '../../../api/client/api.ts';
import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import { dollars } from '../../../core/money.ts';
import { printable } from '../../../core/printable.ts';
import { buyPictures, isToBuy, type Outcome, quotesOf } from '../../../site/buy.ts';
import { isPlaceholder, type Picture } from '../../../site/picture.ts';
import { where } from '../../../site/site.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, tell } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import type { Flags } from '../declare.ts';
import { titleOf } from './report.ts';

/** Names the price, asks, and buys. Gives the sentence that sums it up. */
export async function buy(
  api: Api,
  pictures: Picture[],
  secrets: string[],
  options: Flags & { freeze?: string },
): Promise<string> {
  const quotes = quotesOf(pictures);
  const limit = new SpendingLimit(quotes, options.maxCost);
  if (limit.totalUsd > 0) {
    const purchase = `${count(quotes.size, 'picture')} for ${atMost(limit.totalUsd)}`;
    await confirm(`Buy ${purchase}?`, options);
    if (options.yes) tell(`Buying ${purchase}.`);
  }
  // A frozen site has its own files, so no visitor asks the server for a size.
  const makesSizes = options.freeze === undefined;
  const work = pictures.filter((picture) => isToBuy(picture) || (makesSizes && picture.state === 'ready'));
  const progress = startProgress('Buying', work.length);
  const costs: number[] = [];
  let failed = pictures.filter((picture) => !isToBuy(picture) && picture.state !== 'ready').length;
  const onOutcome = ({ picture, costUsd, failures }: Outcome): void => {
    const done = costUsd !== undefined ? 'bought' : isPlaceholder(picture) ? 'placeholder' : 'ready';
    progress.advance(`${failures.length > 0 ? 'failed' : done}: ${titleOf(picture)}`);
    for (const { place, cause } of failures) progress.note(printable(`${where(place)} failed: ${cause}`));
    if (costUsd !== undefined) costs.push(costUsd);
    if (failures.length > 0) failed++;
  };
  await buyPictures(work, { api, limit, secrets, makesSizes, onOutcome }).finally(progress.stop);
  if (failed > 0) process.exitCode = 1;
  const spent = `Bought ${count(costs.length, 'picture')} for ${dollars(costs.reduce((a, b) => a + b, 0))}.`;
  return failed > 0
    ? `${spent} ${failed} failed or cannot be bought. Another run buys only what is still missing.`
    : spent;
}
