import ipaddr from 'ipaddr.js';
import type { Logger } from 'pino';
import type { Settings } from '../config/settings.ts';
import type { RequestContext } from './context.ts';

/** How many misses from one private address make it look like a proxy's. */
const SHARED_AFTER_MISSES = 10;

/** `::1` is `unspecified` here, since `client` is an IPv4 address or an IPv6 /64. */
const PRIVATE_RANGES = ['private', 'carrierGradeNat', 'uniqueLocal', 'loopback', 'unspecified'];

function isPrivate(client: string): boolean {
  const [address = ''] = client.split('/');
  return ipaddr.isValid(address) && PRIVATE_RANGES.includes(ipaddr.parse(address).range());
}

/** A request that no proxy passed on, to a name that only this machine or its network knows. */
function isFromDeveloper(c: RequestContext): boolean {
  const host = new URL(c.req.url).hostname.replace(/^\[|\]$/g, '');
  return !c.req.header('x-forwarded-for') && (/(^|\.)(localhost|local)$/.test(host) || ipaddr.isValid(host));
}

/** Warns, once for each problem, of what a proxy in front does to misses. Hits never come here. */
export class ProxyWarnings {
  readonly #log: Logger;
  readonly #settings: Pick<Settings, 'TRUSTED_PROXIES' | 'MISSES_PER_MINUTE'>;
  #privateClient: string | undefined;
  #privateMisses = 0;
  #isAddressSettled = false;
  #warnedOfSlashes = false;

  constructor(log: Logger, settings: Pick<Settings, 'TRUSTED_PROXIES' | 'MISSES_PER_MINUTE'>) {
    this.#log = log;
    this.#settings = settings;
  }

  checkPath(c: RequestContext): void {
    if (this.#warnedOfSlashes || !c.req.path.includes('//')) return;
    this.#warnedOfSlashes = true;
    this.#log.warn('a prompt in the path has //, which Traefik turns into / and so into another picture: write %2F%2F');
  }

  /** For a miss that counts toward the miss rate of `client`. */
  checkAddress(c: RequestContext, client: string): void {
    if (this.#isAddressSettled) return;
    const { TRUSTED_PROXIES, MISSES_PER_MINUTE } = this.#settings;
    if (TRUSTED_PROXIES === 0 && c.req.header('x-forwarded-for')) {
      this.#isAddressSettled = true;
      this.#log.warn(
        'a request came through a proxy, and TRUSTED_PROXIES is 0: all visitors behind it share one miss rate',
      );
      return;
    }
    if (!isPrivate(client) || isFromDeveloper(c)) return;
    this.#privateClient ??= client;
    // Several private addresses are the visitors of a private network.
    this.#isAddressSettled = client !== this.#privateClient;
    // With a low rate, the first refusal comes sooner.
    if (this.#isAddressSettled || ++this.#privateMisses < Math.min(SHARED_AFTER_MISSES, MISSES_PER_MINUTE + 1)) return;
    this.#isAddressSettled = true;
    this.#log.warn(
      { client },
      'visitors seem to share one private address, and so one miss rate: check TRUSTED_PROXIES, that the proxy sends ' +
        'X-Forwarded-For, and that Docker does not hide addresses, as with IPv6 or without `mode: host` (see docs/deploy.md)',
    );
  }
}
