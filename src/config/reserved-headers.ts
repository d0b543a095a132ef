const FAMILIES = /^(content|x-content|x-image|access-control|cross-origin|proxy|x-accel)-|(cache|surrogate)-control$/i;
const NAMES = [
  'accept-ranges',
  'age',
  'connection',
  'date',
  'etag',
  'expires',
  'keep-alive',
  'last-modified',
  'location',
  'pragma',
  'retry-after',
  'server-timing',
  'set-cookie',
  'timing-allow-origin',
  'trailer',
  'transfer-encoding',
  'upgrade',
  'vary',
  'www-authenticate',
  'x-cache',
  'x-request-id',
];

/** Whether the server sends this response header itself, or browsers and proxies act on it. */
export function isReservedHeader(name: string): boolean {
  return FAMILIES.test(name) || NAMES.includes(name.toLowerCase());
}
