import { createHmac, randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import PQueue from 'p-queue';
import type { Logger } from 'pino';
import { retryAfterMs } from '../providers/retry-after.ts';
import type { NetworkError, Reply, Transport } from '../providers/transport.ts';

export interface WebhookEvent {
  type: 'picture.created' | 'picture.changed' | 'picture.deleted' | 'budget.warning' | 'budget.exhausted';
  timestamp: string;
  data: Record<string, unknown>;
}

export interface DeliveryLimits {
  /** The waits before each retry. */
  retriesMs: number[];
  timeoutMs: number;
  /** How long `close` goes on delivering. */
  closeMs: number;
  /** While closing, the wait before an event's last try. */
  lastRetryMs: number;
  maxEvents: number;
}

const DEFAULT_LIMITS: DeliveryLimits = {
  retriesMs: [2, 10, 60, 300, 1800, 7200, 21_600].map((seconds) => seconds * 1000),
  timeoutMs: 15_000,
  closeMs: 10_000,
  lastRetryMs: 1000,
  maxEvents: 10_000,
};

interface Parts {
  url: string;
  /** Each signs every request, so that a receiver can change from one to the next. */
  secrets: string[];
  transport: Transport;
  log: Logger;
  limits?: Partial<DeliveryLimits> | undefined;
}

const CONCURRENCY = 8;
const MAX_REPLY_BYTES = 64 * 1024;
const MAX_RETRY_AFTER_MS = 3_600_000;
/** Visitors cause `picture.created`, so those must leave room for the events that purge a cache. */
const SHARE_FOR_CREATED = 0.9;

/** As https://www.standardwebhooks.com specifies. */
function signedHeaders(id: string, body: string, secrets: string[]): Record<string, string> {
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signatures = secrets.map((secret) => {
    const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}

/** Never the URL or the reply's text, which may hold a secret. */
function causeOf(reply: Reply | NetworkError): string {
  return 'fault' in reply && !reply.status ? (reply.code ?? reply.fault) : `HTTP ${reply.status}`;
}

/** Delivers events in the background, from a bounded queue in memory. */
export class Sender {
  /** How many events were given up. */
  undelivered = 0;
  readonly #parts: Parts;
  readonly #limits: DeliveryLimits;
  readonly #requests = new PQueue({ concurrency: CONCURRENCY });
  readonly #deliveries = new Set<Promise<void>>();
  readonly #closing = new AbortController();

  constructor(parts: Parts) {
    this.#parts = parts;
    this.#limits = { ...DEFAULT_LIMITS, ...parts.limits };
    setMaxListeners(0, this.#closing.signal);
  }

  get size(): number {
    return this.#deliveries.size;
  }

  /** Returns at once, and never fails. The first try comes after `delayMs`, even during a shutdown. */
  send(event: WebhookEvent, delayMs = 0): void {
    const room = this.#limits.maxEvents * (event.type === 'picture.created' ? SHARE_FOR_CREATED : 1);
    if (this.size >= room) {
      this.#giveUp(event, 'too many events are waiting');
      return;
    }
    const delivery = this.#deliver(event, delayMs)
      .catch(() => this.#giveUp(event, 'an unforeseen error'))
      .finally(() => this.#deliveries.delete(delivery));
    this.#deliveries.add(delivery);
  }

  /** Gives each event up to two more tries, within `closeMs`. */
  async close(): Promise<void> {
    const { transport } = this.#parts;
    this.#closing.abort();
    // This timer also keeps a command's process alive.
    const deadline = setTimeout(() => void transport.close(), this.#limits.closeMs);
    while (this.size > 0) await Promise.all(this.#deliveries);
    await transport.close().finally(() => clearTimeout(deadline));
  }

  async #deliver(event: WebhookEvent, delayMs: number): Promise<void> {
    const { transport, log } = this.#parts;
    const { signal } = this.#closing;
    const [id, body] = [`msg_${randomUUID()}`, JSON.stringify(event)];
    if (delayMs > 0) await transport.pause(delayMs);
    for (let retries = 0, triesWhileClosing = 0; ; retries++) {
      const reply = await this.#requests.add(() => this.#post(id, body));
      const { status = 0, headers } = reply;
      if (status >= 200 && status < 300) return;
      const waitMs = this.#limits.retriesMs[retries];
      if (status === 410 || waitMs === undefined || (signal.aborted && ++triesWhileClosing === 2))
        return this.#giveUp(event, causeOf(reply));
      if (retries === 0) log.warn({ ...about(event), reason: causeOf(reply) }, 'a webhook failed, and will be retried');
      const askedMs = Math.min(retryAfterMs(headers) ?? 0, MAX_RETRY_AFTER_MS);
      // The jitter keeps a burst of events from coming back all at once.
      const pauseMs = Math.max(askedMs, waitMs * (1 + Math.random() / 4));
      if (signal.aborted) await transport.pause(this.#limits.lastRetryMs);
      else await sleep(pauseMs, undefined, { signal, ref: false }).catch(() => {});
    }
  }

  #post(id: string, body: string): Promise<Reply | NetworkError> {
    const { url, secrets, transport } = this.#parts;
    const headers = { 'content-type': 'application/json', ...signedHeaders(id, body, secrets) };
    return transport.send({ url, headers, body, timeoutMs: this.#limits.timeoutMs, maxBytes: MAX_REPLY_BYTES });
  }

  #giveUp(event: WebhookEvent, reason: string): void {
    this.undelivered += 1;
    this.#parts.log.error({ ...about(event), reason }, 'a webhook was not delivered');
  }
}

/** Enough for the operator to purge by hand. */
function about({ type, data }: WebhookEvent): Record<string, unknown> {
  return { type, key: data.key, digests: data.digests };
}
