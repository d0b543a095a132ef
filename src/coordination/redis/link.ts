import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { isIP } from 'node:net';
import { Redis, type RedisOptions } from 'ioredis';
import type { Logger } from 'pino';
import { busy, MagicimgError, StartupError } from '../../core/errors.ts';
import { RedisFault, redisFault, replyCode } from './fault.ts';

/** What a new epoch starts from. */
export interface EpochStart {
  /** Fields for the state. */
  fields: [string, string][];
  /** How long holders from before have to claim their leases again. */
  quietMs: number;
}

export interface LinkOptions {
  url: string;
  /** The start of every Redis key. */
  prefix: string;
  log: Logger;
  /** `again` is true if this process has seen an earlier epoch. */
  newEpoch: (again: boolean) => Promise<EpochStart>;
}

type Argument = string | number;

const ANSWER_MS = 2000;
const ANSWER_STEPS = 8;
const STALE = 'STALE';

/** Every script sees `state`, `epoch`, and its own `keys` and `args`. */
const GUARD = `
local state, epoch = KEYS[1], ARGV[1]
if redis.call('HGET', state, 'epoch') ~= epoch then return redis.error_reply('${STALE} epoch') end
local keys, args = {unpack(KEYS, 2)}, {}
for i = 2, #ARGV do args[i - 1] = ARGV[i] end
`;

/** Gives the epoch if it began on this run of the server. Else, if it is offered a new one, it begins that. */
const JOIN = `
local state, server, epoch = KEYS[1], ARGV[1], ARGV[2]
-- A write, so that a server which is full or read-only fails here.
redis.call('HINCRBY', state, 'joins', 1)
if redis.call('HGET', state, 'server') == server then return redis.call('HGET', state, 'epoch') end
if not epoch then return false end
redis.call('DEL', state)
redis.call('HSET', state, 'server', server, 'epoch', epoch, 'quiet', ARGV[3])
for i = 4, #ARGV, 2 do redis.call('HSET', state, ARGV[i], ARGV[i + 1]) end
return epoch`;

/**
 * Fails if Redis does not answer within `ANSWER_MS`. The time is counted in steps, so that a stall of our own event
 * loop, as under a flood of requests, uses up only one and is not taken for an outage.
 */
function answerTo<T>(command: Promise<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    let steps = 0;
    const timer = setInterval(() => {
      if (++steps < ANSWER_STEPS) return;
      clearInterval(timer);
      reject(new Error('Command timed out'));
    }, ANSWER_MS / ANSWER_STEPS);
    command.then(resolve, reject).finally(() => clearInterval(timer));
  });
}

function addressOf(text: string): RedisOptions {
  const url = new URL(text);
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return {
    host,
    port: Number(url.port || 6379),
    db: Number(url.pathname.slice(1)),
    // `redis://secret@host` is a password, as redis-cli reads it.
    username: url.password ? decodeURIComponent(url.username) : '',
    password: decodeURIComponent(url.password || url.username),
    ...(url.protocol === 'rediss:' && { tls: isIP(host) ? {} : { servername: host } }),
  };
}

/**
 * The connection to Redis, where nothing waits or is sent twice, and every script belongs to an epoch.
 * An epoch ends when Redis may have forgotten something: it was emptied, it evicted the state, or it is another run
 * of the server, as after a restart from a snapshot or a failover. No data from an earlier epoch is trusted.
 */
export class RedisLink {
  readonly #options: LinkOptions;
  readonly #redis: Redis;
  readonly #state: string;
  /** Undefined while Redis is out of reach. */
  #epoch: string | undefined;
  #lastEpoch: string | undefined;
  #joining: Promise<void> | undefined;
  #fault: RedisFault | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.#state = `${options.prefix}state`;
    this.#redis = new Redis({
      ...addressOf(options.url),
      protocol: 2,
      lazyConnect: true,
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      connectTimeout: ANSWER_MS,
      // For the client's own commands. Ours are timed by `answerTo`.
      commandTimeout: 5 * ANSWER_MS,
      disconnectTimeout: 100,
      maxLoadingRetryTime: 500,
      retryStrategy: (tries) => Math.min(50 * tries, 500),
    });
    this.#redis.on('error', (error) => this.#markDown(error));
    this.#redis.on('close', () => {
      if (this.#epoch) this.#markDown(new Error('the connection closed'));
    });
  }

  /** A Redis that is down is no reason not to serve hits. One that refuses the login or the commands stops the start. */
  async start(): Promise<void> {
    const ready = once(this.#redis, 'ready', { signal: AbortSignal.timeout(2 * ANSWER_MS) });
    this.#redis.connect().catch(() => {});
    await ready.then(() => this.#join()).catch((error: unknown) => this.#markDown(error));
    if (!this.#fault?.stopsStart) return;
    this.close();
    throw new StartupError([`REDIS_URL cannot be used: ${this.#fault.message}`]);
  }

  /** Undefined while Redis is out of reach. */
  get epoch(): string | undefined {
    return this.#epoch;
  }

  /** Called at every heartbeat. */
  async rejoin(): Promise<void> {
    if (!this.#epoch && this.#redis.status === 'ready') await this.#join();
  }

  /** Runs Lua, atomically. Scripts reach Redis in the order of the calls. Fails only with `busy`. */
  async run<T>(script: string, keys: string[], ...args: Argument[]): Promise<T> {
    const names = [this.#state, ...keys.map((key) => this.#options.prefix + key)];
    for (let tries = 0; this.#epoch && tries < 2; tries++) {
      try {
        return (await answerTo(this.#redis.eval(GUARD + script, names.length, ...names, this.#epoch, ...args))) as T;
      } catch (error) {
        if (replyCode(error) === STALE) await this.#join();
        else this.#reconnect(error);
      }
    }
    throw busy('Redis, where the replicas keep what they share, is out of reach. Try again shortly.', this.#fault);
  }

  close(): void {
    this.#epoch = undefined;
    this.#fault ??= new RedisFault('The connection to Redis is closed');
    this.#redis.disconnect();
  }

  #join(): Promise<void> {
    this.#joining ??= this.#learnEpoch()
      .catch((error: unknown) => (error instanceof MagicimgError ? this.#markDown(error) : this.#reconnect(error)))
      .finally(() => {
        this.#joining = undefined;
      });
    return this.#joining;
  }

  async #learnEpoch(): Promise<void> {
    const { newEpoch, log } = this.#options;
    const connection = this.#redis.stream;
    const server = /^run_id:(\w+)/m.exec(await answerTo(this.#redis.info('server')))?.[1] ?? 'unnamed';
    const join = async (...offer: Argument[]): Promise<string | null> => {
      if (connection !== this.#redis.stream) throw new Error('the connection closed');
      return (await answerTo(this.#redis.eval(JOIN, 1, this.#state, server, ...offer))) as string | null;
    };
    let epoch = await join();
    if (!epoch) {
      const { fields, quietMs } = await newEpoch(this.#lastEpoch !== undefined);
      epoch = await join(randomUUID(), quietMs, ...fields.flat());
    }
    if (this.#fault) log.info('Redis is in reach again');
    if (this.#lastEpoch && this.#lastEpoch !== epoch)
      log.warn('Redis was restarted or emptied; tasks and spending are taken from the bucket');
    this.#fault = undefined;
    this.#epoch = epoch ?? undefined;
    this.#lastEpoch = this.#epoch;
  }

  /** The server may hang, or be a replica since a failover. Until a new connection works, every call fails at once. */
  #reconnect(error: unknown): void {
    this.#markDown(error);
    if (this.#redis.status === 'ready') this.#redis.disconnect(true);
  }

  #markDown(error: unknown): void {
    this.#epoch = undefined;
    const fault = redisFault(error);
    // An outage is logged once, and again if the server comes back with an error reply.
    if (this.#fault && (this.#fault.message === fault.message || !fault.answered)) return;
    this.#fault = fault;
    this.#options.log.error({ reason: fault.message }, 'Redis is out of reach; hits are served, and misses get 503');
  }
}
