import PQueue from 'p-queue';
import type { SharedList } from '../coordination/shared-list.ts';
import type { Counted } from '../coordination/tally.ts';
import { hasCode } from '../core/errors.ts';
import { hasUnknownField } from '../records/later-release.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';

/** Few enough to leave most connections to S3 for visitors. */
const CONCURRENCY = 8;

/**
 * Describes the entries of a list whose picture has no record, and removes the others. Looking now, and not whenever a
 * record is written, costs a miss nothing, and also finds what another release has stored.
 */
export async function describeUnstored<Facts extends { recipe: Recipe }, Row>(
  list: SharedList<Facts>,
  recordCache: RecordCache,
  describe: (entry: Counted<Facts>) => Row | undefined | Promise<Row | undefined>,
): Promise<Row[]> {
  async function rowOf(entry: Counted<Facts>): Promise<Row | undefined> {
    const { key, facts } = entry;
    if (hasUnknownField(facts.recipe) || keyOf(facts.recipe) !== key) return undefined;
    const isStored = await recordCache.record(key, facts.recipe).then(Boolean, (error: unknown) => {
      if (hasCode(error, 'store_damaged')) return true;
      throw error;
    });
    return isStored ? void list.remove(key) : describe(entry);
  }
  const queue = new PQueue({ concurrency: CONCURRENCY });
  const jobs = (await list.read()).map((entry) => () => rowOf(entry));
  const rows = await queue.addAll(jobs).finally(() => queue.clear());
  return rows.filter((row) => row !== undefined);
}
