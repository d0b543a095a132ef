import { LRUCache } from 'lru-cache';
import type { Endpoint } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { getJson } from '../json-calls.ts';
import { count } from '../prices.ts';
import { jsonOf, listOf, type NetworkError, type Reply, type Transport } from '../transport.ts';

export const FAL_BASE_URL = 'https://queue.fal.run';

export const headersOf = ({ key }: Endpoint): Record<string, string> => ({ authorization: `Key ${key}` });

/** fal keeps its prices on another host than its queue. A gateway is asked for both. */
export function pricingUrl(base: string, path: string): string {
  const url = new URL(routeUrl(base === FAL_BASE_URL ? 'https://api.fal.ai' : base, '/v1/models/pricing'));
  url.searchParams.set('endpoint_id', path);
  return url.href;
}

export function askPrice(endpoint: Endpoint, path: string): Promise<Reply | NetworkError> {
  return getJson(endpoint, pricingUrl(endpoint.base, path), headersOf(endpoint));
}

/** Dollars for one unit, such as a megapixel or a picture. */
export function priceIn(reply: Reply | NetworkError): number | undefined {
  const [price] = 'body' in reply && reply.status === 200 ? listOf(jsonOf(reply).prices) : [];
  return price?.currency === 'USD' ? count(price.unit_price) : undefined;
}

/** By transport, since each catalogue has its own, and another API key may have other prices. */
const caches = new WeakMap<Transport, LRUCache<string, number>>();

/** A model's unit price, remembered for an hour. Undefined if fal does not tell it now. */
export async function unitPrice(endpoint: Endpoint, path: string): Promise<number | undefined> {
  const cache = caches.get(endpoint.transport) ?? new LRUCache<string, number>({ max: 1000, ttl: 3_600_000 });
  caches.set(endpoint.transport, cache);
  const known = cache.get(path);
  if (known !== undefined) return known;
  const price = priceIn(await askPrice(endpoint, path));
  if (price !== undefined) cache.set(path, price);
  return price;
}
