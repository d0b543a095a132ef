import ipaddr from 'ipaddr.js';

// Enough for the entries of sixteen proxies, and for any address with its port.
const MAX_FORWARDED_LENGTH = 2048;
const MAX_ADDRESS_LENGTH = 100;

/** Who is asking, for rate limits. An IPv6 /64 is one client, since one household has the whole range. */
export function clientOf(
  address: string | undefined,
  forwardedFor: string | undefined,
  trustedProxies: number,
): string {
  // Entries left of the trusted ones can be forged by the client.
  const forwarded =
    trustedProxies > 0 ? forwardedFor?.slice(-MAX_FORWARDED_LENGTH).split(',').at(-trustedProxies)?.trim() : undefined;
  const bare = forwarded?.replace(/^\[(.*)\](?::\d+)?$|^([\d.]+):\d+$/, '$1$2');
  const text = [bare, address].find(
    (each) => each !== undefined && each.length <= MAX_ADDRESS_LENGTH && ipaddr.isValid(each),
  );
  if (text === undefined) return 'local';
  const parsed = ipaddr.process(text);
  return 'parts' in parsed
    ? `${parsed.parts
        .slice(0, 4)
        .map((part) => part.toString(16))
        .join(':')}::/64`
    : parsed.toString();
}
