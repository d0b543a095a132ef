import PQueue from 'p-queue';
import type { Api } from '../../../api/client/api.ts';
import { atMost, SpendingLimit } from '../../../api/client/spending-limit.ts';
import { hasCode } from '../../../core/errors.ts';
import { dollars, toMicros, usd } from '../../../core/money.ts';
import { explain, Interrupted, UserError } from '../../../core/user-error.ts';
import { lacksAlt } from '../../../records/annotations.ts';
import { currentVersion } from '../../../records/record.ts';
import { withApi } from '../../connect.ts';
import { confirm } from '../../terminal/confirm.ts';
import { count, print, printJson, table, tell } from '../../terminal/output.ts';
import { startProgress } from '../../terminal/progress.ts';
import type { Flags } from '../declare.ts';
import { search } from './search.ts';

const CONCURRENCY = 4;
/** Each failure may be billed, so a provider that keeps failing is not sent the whole store. */
const MAX_FAILURES_IN_A_ROW = 10;

interface Report {
  spentUsd: number;
  described: { key: string; alt: string }[];
  failed: { key: string; message: string }[];
}

async function describeAll(api: Api, keys: string[], limit: SpendingLimit): Promise<Report> {
  const report: Report = { spentUsd: 0, described: [], failed: [] };
  const progress = startProgress('Describing', keys.length);
  let failures = 0;
  async function describe(key: string): Promise<void> {
    if (failures >= MAX_FAILURES_IN_A_ROW) return;
    try {
      const { alt, costUsd } = await limit.spend(key, (most) => api.buyText('writeAlt', { key }, most), 'text');
      report.spentUsd = usd(toMicros(report.spentUsd + costUsd));
      if (alt) report.described.push({ key, alt });
      failures = 0;
    } catch (error) {
      const message = explain(error);
      if (message === undefined || error instanceof Interrupted) throw error;
      report.failed.push({ key, message });
      // A refusal concerns one picture, and is remembered, so it must not keep later runs from the rest.
      if (!hasCode(error, 'moderated')) failures += 1;
    }
    progress.advance(key.slice(0, 8));
  }
  const queue = new PQueue({ concurrency: CONCURRENCY });
  await queue.addAll(keys.map((key) => () => describe(key))).finally(() => {
    queue.clear();
    progress.stop();
  });
  return report;
}

export function alt(words: string[], options: Flags): Promise<void> {
  return withApi(options, async (api) => {
    const { model, estimateUsd } = await api.call('priceText', { query: { alt: 'true' } }).catch((error: unknown) => {
      if (!hasCode(error, 'not_found')) throw error;
      throw new UserError(`${api.name} writes no alt text. It needs an ADMIN_TOKEN, and this release of magicimg.`);
    });
    const keys = (await search(api, { words: words.join(' ') })).flatMap((record) => {
      const version = currentVersion(record);
      return version && lacksAlt(version) ? record.key : [];
    });
    const limit = new SpendingLimit(new Map(keys.map((key) => [key, estimateUsd])), options.maxCost);
    const purchase = `alt text for ${count(keys.length, 'picture')} from ${model}, for ${atMost(limit.totalUsd)}`;
    if (options.dryRun)
      return options.json
        ? printJson({ model, estimateUsd: limit.totalUsd, keys })
        : print(`It would buy ${purchase}.`);
    if (limit.totalUsd > 0) {
      await confirm(`Buy ${purchase}?`, options);
      if (options.yes) tell(`Buying ${purchase}.`);
    }
    const report = await describeAll(api, keys, limit);
    const { spentUsd, described, failed } = report;
    if (failed.length > 0) process.exitCode = 1;
    if (options.json) return printJson(report);
    if (described.length > 0) print(table(described.map(({ key, alt: text }) => [key.slice(0, 8), text])));
    for (const { key, message } of failed) tell(`${key.slice(0, 8)} failed: ${message}`);
    if (failed.length > 0)
      tell('Run it again, try another ALT_TEXT_MODEL, or write your own with `magicimg set --alt`.');
    print(`Described ${described.length} of ${count(keys.length, 'picture')} for ${dollars(spentUsd)}.`);
  });
}
