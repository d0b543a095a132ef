import { FOLDER_HOST, isFileIn } from './folder.ts';
import { holdsTemplate, type Mention } from './mention.ts';
import type { Page } from './page.ts';
import { type Site, where } from './site.ts';
import { sizeId } from './sizes.ts';

export interface Rewriting {
  site: Site;
  input: string;
  /** Where the frozen site will be published. Its path ends in a slash. */
  siteUrl: URL | undefined;
  /** The file of each size, from the site's root. */
  files: ReadonlyMap<string, string>;
  /** Writes the script that replaces `embed.js`, and gives its name. */
  emptyScript(): string;
  warn(warning: string): void;
}

/** Escapes what could end a URL in HTML, `srcset`, CSS or Markdown. */
const escaped = (url: string): string =>
  url.replace(/[&'(),]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`);

/** The site's public root, if the page's canonical URL ends in the page's own path. */
function rootFromCanonical({ mentions, address }: Page): URL | undefined {
  const canonical = URL.parse(mentions.find(({ role }) => role === 'canonical')?.url ?? '');
  if (!canonical || !/^https?:$/.test(canonical.protocol)) return undefined;
  const [stated = '', own = ''] = [canonical, address].map(({ pathname }) =>
    pathname.replace(/(\/index)?(\.html?)?\/?$/i, ''),
  );
  if (!stated.endsWith(own)) return undefined;
  return new URL(`${canonical.origin}${stated.slice(0, stated.length - own.length)}/`);
}

/** A page's text with its picture URLs replaced by those of their files. */
export function rewrite(page: Page, { site, input, siteUrl, files, emptyScript, warn }: Rewriting): string {
  function fileFor({ role }: Mention, url: URL, position: string): string | undefined {
    if (role === 'script') {
      const root = url.host + url.pathname.replace(/embed\.js$/, '');
      const isEmbed = url.pathname.endsWith('/embed.js') && site.rootsInUse.has(root) && !isFileIn(input, url);
      return isEmbed ? emptyScript() : undefined;
    }
    const found = site.read(url);
    if (!found) return undefined;
    if (role === 'picture' || role === 'card') return files.get(sizeId({ path: found.path, isCard: role === 'card' }));
    if (role !== 'link') return undefined;
    const file = files.get(found.path);
    if (!file && url.search) warn(`${position}: this link to a picture still needs the server.`);
    return file;
  }

  function urlOf(file: string, { role }: Mention, url: URL, position: string): string {
    const mustBeAbsolute = role === 'card' || page.base.host !== FOLDER_HOST;
    if (!mustBeAbsolute) return (siteUrl?.pathname ?? '/') + file;
    const root = siteUrl ?? rootFromCanonical(page);
    if (root) return root.href + file;
    if (url.host === FOLDER_HOST) return `/${file}`;
    warn(`${position}: this URL stays on ${url.host}. If the frozen site is published elsewhere, give --site-url.`);
    return `${url.origin}/${file}`;
  }

  let text = '';
  let from = 0;
  for (const mention of page.mentions) {
    const url = holdsTemplate(mention.url) ? null : URL.parse(mention.url, page.base.href);
    const position = where({ file: page.file, line: mention.line });
    const file = url && site.isOurs(url, page) && fileFor(mention, url, position);
    if (!url || !file) continue;
    text += page.text.slice(from, mention.start) + escaped(urlOf(file, mention, url, position));
    from = mention.end;
  }
  return text + page.text.slice(from);
}
