import { gunzipSync } from 'node:zlib';
import { isLoopback } from '../api/client/server-url.ts';
import { MB } from '../core/limits.ts';
import { UserError } from '../core/user-error.ts';
import { follow } from '../manifest/download.ts';
import { createTransport, type ProxySettings, type Transport } from '../providers/transport.ts';
import { decode, type Language, languageOf, MAX_BYTES, parsePage } from './page.ts';
import { inParallel } from './parallel.ts';
import type { Site } from './site.ts';
import { sitemapUrls } from './sitemap.ts';

/** The most that the sitemap protocol allows. */
const MAX_BODY_MB = 50;
const TIMEOUT_SECONDS = 30;
const MAX_URLS = 200_000;
/** From an index through its sitemaps and pages to stylesheets and their imports. */
const MAX_DEPTH = 10;

const LANGUAGES: Record<string, Language> = {
  'text/html': 'html',
  'application/xhtml+xml': 'html',
  'text/css': 'css',
  'text/markdown': 'markdown',
};

/** The same origin, or its upgrade to HTTPS. */
function isOnSite(url: URL, start: URL): boolean {
  return url.host === start.host && (url.protocol === start.protocol || url.protocol === 'https:');
}

/** Without a password or a fragment. */
const nameOf = ({ origin, pathname, search }: URL): string => origin + pathname + search;

function unzipped(body: Buffer): Buffer {
  if (body[0] !== 0x1f || body[1] !== 0x8b) return body;
  try {
    return gunzipSync(body, { maxOutputLength: MAX_BODY_MB * MB });
  } catch {
    throw new UserError(`it is not a whole gzip file of at most ${MAX_BODY_MB} MB`);
  }
}

/** Reads one URL into the site, and gives the URLs that it leads to. */
async function visit(site: Site, transport: Transport, first: URL, start: URL): Promise<URL[]> {
  const refuse = (url: URL): string | undefined => {
    if (!isOnSite(url, start)) return `it leads off the site, to ${nameOf(url)}`;
    // Asking for it could buy it.
    return site.read(url) ? 'it is a picture, not a page' : undefined;
  };
  const reply = await follow(transport, first, { seconds: TIMEOUT_SECONDS, maxMb: MAX_BODY_MB, refuse });
  if (typeof reply === 'string') throw new UserError(reply);
  const { url, headers } = reply;
  const body = unzipped(reply.body);
  const listed = sitemapUrls(decode(body).text);
  if (listed) {
    const urls = listed.map((each) => URL.parse(each, url.href));
    if (urls.includes(null)) site.skip({ file: nameOf(url), line: 0 }, 'The sitemap lists something that is no URL.');
    return urls.filter((each) => each !== null);
  }
  const type = headers['content-type']?.split(';')[0]?.trim().toLowerCase() ?? '';
  const language = LANGUAGES[type] ?? languageOf(url.pathname) ?? (type ? undefined : 'html');
  if (!language) {
    // Sitemaps also list PDFs and the like.
    site.skip({ file: nameOf(url), line: 0 }, `It is ${type}, not a page or a sitemap.`, first === start);
    return [];
  }
  if (body.length > MAX_BYTES[language]) throw new UserError(`it is larger than ${MAX_BYTES[language] / MB} MB`);
  const page = parsePage(nameOf(url), url, language, body);
  site.add(page);
  return page.mentions
    .flatMap((mention) => (mention.role.endsWith('stylesheet') && URL.parse(mention.url, page.base.href)) || [])
    .filter((stylesheet) => isOnSite(stylesheet, start));
}

/** Adds a page with its stylesheets, or every page of a sitemap. It sends no token. */
export async function addUrl(site: Site, typed: string, seen: Set<string>, proxy: ProxySettings): Promise<void> {
  const start = URL.parse(typed);
  if (!start || start.username || start.password)
    throw new UserError("A page's URL must be like https://example.com/sitemap.xml, with no password.");
  const transport = createTransport(isLoopback(start) ? {} : proxy);
  let level: URL[] = [];
  const enqueue = (url: URL): void => {
    if (seen.has(nameOf(url))) return;
    if (seen.add(nameOf(url)).size > MAX_URLS)
      throw new UserError(`${typed} leads to over ${MAX_URLS} pages. Scan one of its sitemaps at a time.`);
    level.push(url);
  };
  enqueue(start);
  try {
    for (let depth = 0; level.length > 0; depth++) {
      if (depth > MAX_DEPTH) throw new UserError(`${typed} nests sitemaps or stylesheets over ${MAX_DEPTH} deep.`);
      const urls = level;
      level = [];
      await inParallel(urls, async (url) => {
        const found = await visit(site, transport, url, start).catch((error: unknown) => {
          if (!(error instanceof UserError)) throw error;
          if (url === start) throw new UserError(`${nameOf(url)} could not be read: ${error.message}.`);
          site.skip({ file: nameOf(url), line: 0 }, `It was not read: ${error.message}.`);
          return [];
        });
        found.forEach(enqueue);
      });
    }
  } finally {
    await transport.close();
  }
}
