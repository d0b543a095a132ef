import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import type { Earlier } from '../coordination/changes.ts';
import type { Ledger } from '../coordination/coordinator.ts';
import { usd } from '../core/money.ts';
import { createTransport } from '../providers/transport.ts';
import type { ImageRecord } from '../records/record.ts';
import type { Files } from '../storage/files.ts';
import { type DeliveryLimits, Sender, type WebhookEvent } from './sender.ts';

export type BudgetEventType = Extract<WebhookEvent['type'], `budget.${string}`>;
export type WebhookLimits = Partial<DeliveryLimits & { changeDelayMs: number }>;

interface Parts {
  settings: Settings;
  files: Files;
  ledger: Ledger;
  now: () => number;
  log: Logger;
  limits?: WebhookLimits | undefined;
}

/** Turns what this process does into events. Only the process that wrote a record tells of it. */
export interface Webhooks {
  recordWritten(record: ImageRecord, earlier: Earlier): void;
  /** Call it as often as it applies: of all processes, one sends it, once for that UTC day. */
  budgetLow(type: BudgetEventType, day: string): void;
  readonly sender: Pick<Sender, 'size' | 'undelivered'>;
  close(): Promise<void>;
}

/** Every process looks for changes each second. A CDN that is purged sooner could fetch the old picture again. */
const CHANGE_DELAY_MS = 2500;

function publicDigests(record: ImageRecord | undefined): string[] {
  return record && !record.review ? record.versions.map(({ digest }) => digest) : [];
}

function typeOf({ current }: ImageRecord, { record, isDamaged }: Earlier): WebhookEvent['type'] {
  if (current === null) return 'picture.deleted';
  return record || isDamaged ? 'picture.changed' : 'picture.created';
}

/** Undefined unless both settings are set. */
export function createWebhooks({ settings, files, ledger, now, log, limits }: Parts): Webhooks | undefined {
  const { WEBHOOK_URL: url, WEBHOOK_SECRET: secrets, DAILY_BUDGET_USD: budgetUsd } = settings;
  if (!url || !secrets) return undefined;
  const sender = new Sender({ url, secrets, transport: createTransport(settings), log, limits });
  const timestamp = (): string => new Date(now()).toISOString();
  const claims = new Map<BudgetEventType, { day: string; done: Promise<void> }>();

  async function sendIfFirst(type: BudgetEventType, day: string): Promise<void> {
    const micros = [...(await ledger.spending(day)).values()].reduce((sum, spent) => sum + spent.micros, 0);
    if (await files.create(`webhooks/${day}.${type}`, Buffer.alloc(0)))
      sender.send({ type, timestamp: timestamp(), data: { day, budgetUsd, spentUsd: usd(micros) } });
  }

  return {
    sender,

    recordWritten(record, earlier) {
      const type = typeOf(record, earlier);
      const review = Boolean(record.review);
      const stillPublic = new Set(publicDigests(record));
      const digests = publicDigests(earlier.record).filter((digest) => !stillPublic.has(digest));
      const data = { key: record.key, review, current: review ? null : record.current, digests };
      const delayMs = type === 'picture.created' ? 0 : (limits?.changeDelayMs ?? CHANGE_DELAY_MS);
      sender.send({ type, timestamp: timestamp(), data }, delayMs);
    },

    budgetLow(type, day) {
      if (claims.get(type)?.day === day) return;
      const done = sendIfFirst(type, day).catch((err: unknown) => {
        claims.delete(type);
        log.warn({ err, type }, 'a webhook was put off, since the store could not note it');
      });
      claims.set(type, { day, done });
    },

    async close() {
      await Promise.all([...claims.values()].map(({ done }) => done));
      await sender.close();
    },
  };
}
