/** An http or https URL without credentials. */
export function plainUrl(text: string): URL | undefined {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  return url && /^https?:$/.test(url.protocol) && !url.username && !url.password ? url : undefined;
}

/** Whether an address that a provider named may be sent the API key. */
export function isOnOrigin(url: unknown, base: string): boolean {
  return typeof url === 'string' && plainUrl(url)?.origin === new URL(base).origin;
}

/** A route below a base URL, with the base's query. A base that was pasted with its image route loses that. */
export function routeUrl(base: string, route: string): string {
  const url = new URL(base);
  url.pathname = url.pathname.replace(/(\/images\/(generations|edits))?\/*$/, '') + route;
  return url.href;
}

/** Providers store pictures on any host, so there is no allow list. Plain HTTP is for a self-hosted server's own files. */
export function mayDownload(pictureUrl: string, base: string): boolean {
  const url = plainUrl(pictureUrl);
  return url !== undefined && (url.protocol === 'https:' || url.hostname === new URL(base).hostname);
}
