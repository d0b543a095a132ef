import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { Logger } from 'pino';
import type { Coordinator, Lease } from '../coordination/coordinator.ts';
import { busy, invalid, MagicimgError } from '../core/errors.ts';
import { usd } from '../core/money.ts';
import type { Persist } from '../generation/persist.ts';
import type { Chat } from '../providers/chat/wire.ts';
import { PLACEHOLDER } from '../records/record.ts';
import {
  currentText,
  standingFailure,
  type TextRecipe,
  type TextRecord,
  type TextVersion,
  textDigest,
  textKeyOf,
  titleOfText,
  withTextVersions,
} from '../records/text.ts';
import type { TextStore } from '../storage/text-store.ts';
import { type Attempt, type PaidText, priceOfText } from './paid-text.ts';

interface Parts {
  textStore: TextStore;
  coordinator: Coordinator;
  persist: Persist;
  chat: Chat;
  paidText: PaidText;
  /** No model is called, and a new text is a placeholder. */
  offline: boolean;
  now: () => number;
  log: Logger;
  /** Aborts when a shutdown allows no new purchase. */
  stopping: AbortSignal;
  /** Aborts when the process is about to exit. */
  exiting: AbortSignal;
}

export interface TextRequest {
  recipe: TextRecipe;
  /** Buys a new version if the record has still had just this many attempts. So a repeated request buys nothing. */
  regenerateAfter?: number | undefined;
  maxMicros?: number | undefined;
  /** Runs under the lease, once the store is known to lack the text. If it throws, nothing is bought. */
  beforeBuying?: () => Promise<void>;
  /** Requests with a `beforeBuying` share a purchase only where this is equal. */
  onBehalfOf?: string;
}

const MAX_REQUESTS = 64;
const CALLS_AT_ONCE = 8;
const LEASE_WAIT_MS = 20 * 60_000;

export const textLease = (key: string): string => `text.${key}`;

function withAttempt(earlier: TextRecord, { version, failure }: Attempt, isRegenerate: boolean): TextRecord {
  const { failure: _, ...record } = withTextVersions(earlier, version ? [version] : []);
  const whole = failure ? undefined : version?.digest;
  // Without a regenerate, a text that another process stored first stays current.
  const current = (isRegenerate ? (whole ?? record.current) : (record.current ?? whole)) ?? null;
  return { ...record, current, attempts: record.attempts + 1, ...(failure && { failure }) };
}

/** The record's text, or its failure if it has none or a regenerate has just failed. */
function outcomeOf(record: TextRecord, isRegenerate: boolean): TextVersion {
  const version = currentText(record);
  if (version && !(isRegenerate && record.failure)) return version;
  throw new MagicimgError(record.failure?.code ?? 'provider_failed', record.failure?.message ?? 'No text came of it.');
}

/** From a recipe to its text: find it, else buy it once. */
export class Texts {
  readonly #parts: Parts;
  readonly #calls = new PQueue({ concurrency: CALLS_AT_ONCE });
  readonly #running = new Map<string, { answer: Promise<TextVersion>; finished: Promise<void> }>();
  /** Paid texts that the store has not taken yet. Nothing more is bought while there is one. */
  readonly #held = new Map<string, TextRecord>();

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  async find(key: string): Promise<TextRecord | undefined> {
    return this.#held.get(key) ?? this.#parts.textStore.read(key);
  }

  price(size: Parameters<typeof priceOfText>[1], name?: string): { model: string; estimateUsd: number } {
    if (this.#parts.offline) return { model: PLACEHOLDER, estimateUsd: 0 };
    const model = this.#parts.chat.model(name);
    return { model: model.id, estimateUsd: usd(priceOfText(model, size)) };
  }

  /** Equal requests share one purchase, and others for the same text take turns at its lease. */
  async write(request: TextRequest): Promise<TextVersion> {
    const { recipe, regenerateAfter, maxMicros } = request;
    const key = textKeyOf(recipe);
    const stored = regenerateAfter === undefined && currentText(await this.find(key));
    if (stored) return stored;
    if (this.#parts.offline) return this.#placeholder(request);
    const name = [key, regenerateAfter, maxMicros, request.onBehalfOf].join();
    const joined = this.#running.get(name);
    if (joined) return joined.answer;
    if (this.#running.size >= MAX_REQUESTS) throw busy('Too many texts are being written. Try again shortly.');
    let finished = Promise.resolve();
    const answer = new Promise<TextRecord>((resolve, reject) => {
      finished = this.#calls
        .add(() => this.#underLease(key, (lease) => this.#buy(key, request, lease, resolve)))
        .finally(() => this.#running.delete(name))
        .then(resolve, reject);
    }).then((record) => outcomeOf(record, regenerateAfter !== undefined));
    this.#running.set(name, { answer, finished });
    return answer;
  }

  /** Removes a text that is now kept elsewhere, unless another request is busy with it. */
  async forget(key: string): Promise<void> {
    const { coordinator, textStore } = this.#parts;
    const lease = await coordinator.lease(textLease(key));
    if (lease) await textStore.remove(key).finally(() => lease.release());
  }

  /** Waits for every purchase. False if a paid text is still not stored. */
  async finish(): Promise<boolean> {
    while (this.#running.size > 0) await Promise.all([...this.#running.values()].map(({ finished }) => finished));
    for (const key of this.#held.keys()) this.#parts.log.fatal({ key }, 'stopping with a paid text that is not stored');
    return this.#held.size === 0;
  }

  /** It is never stored, so the real text can still be bought. */
  #placeholder({ recipe, regenerateAfter }: TextRequest): TextVersion {
    if (regenerateAfter !== undefined)
      throw invalid('The server is offline, and a placeholder never replaces a real text. Give it a provider key.');
    const text = `Placeholder text for: ${titleOfText(recipe)}`;
    const createdAt = new Date(this.#parts.now()).toISOString();
    return { text, digest: textDigest(text), model: PLACEHOLDER, costUsd: 0, createdAt };
  }

  async #underLease(key: string, work: (lease: Lease) => Promise<TextRecord>): Promise<TextRecord> {
    const { coordinator, stopping } = this.#parts;
    for (const deadline = Date.now() + LEASE_WAIT_MS; Date.now() < deadline && !stopping.aborted; await sleep(150)) {
      const lease = await coordinator.lease(textLease(key));
      if (lease) return work(lease).finally(() => lease.release());
    }
    throw busy('This process cannot wait any longer for the text. Try again shortly.');
  }

  async #buy(key: string, request: TextRequest, lease: Lease, answerEarly: (record: TextRecord) => void) {
    const { textStore, persist, chat, paidText, now, log, exiting } = this.#parts;
    const { recipe, regenerateAfter, maxMicros } = request;
    const isRegenerate = regenerateAfter !== undefined;
    // Look again under the lease: another process may have got here first.
    const stored = await (isRegenerate ? textStore.readToReplace(key) : textStore.read(key));
    const isSettled = isRegenerate
      ? stored?.attempts !== regenerateAfter
      : stored?.current || standingFailure(stored, now());
    if (stored && isSettled) return stored;
    await request.beforeBuying?.();
    await persist.checkRoom();
    if (this.#held.size > 0)
      throw new MagicimgError('store_full', 'The store is refusing writes. Its log has the cause.');

    const attempt = await paidText(recipe, chat.model(recipe.model), lease, maxMicros);
    const { model, costUsd } = attempt.version ?? {};
    log.info({ key, model, costUsd, failure: attempt.failure?.message }, 'a text was paid for');
    const before = stored ?? { key, title: titleOfText(recipe), current: null, versions: [], attempts: 0 };
    for (; ; await sleep(1000)) {
      try {
        // A process that stalled may have lost its lease, and must keep what the next holder has stored.
        const latest = (await lease.held()) ? before : ((await textStore.readToReplace(key)) ?? before);
        const record = withAttempt(latest, attempt, isRegenerate);
        await textStore.write(record);
        this.#held.delete(key);
        return record;
      } catch (err) {
        if (!this.#held.has(key)) log.error({ err, key }, 'a paid text could not be stored; it is held in memory');
        const held = withAttempt(before, attempt, isRegenerate);
        this.#held.set(key, held);
        answerEarly(held);
        if (exiting.aborted) return held;
      }
    }
  }
}
