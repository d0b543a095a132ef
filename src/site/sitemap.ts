import { Parser } from 'htmlparser2';

const localName = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The URLs that a sitemap or a sitemap index lists. Undefined for any other text. */
export function sitemapUrls(text: string): string[] | undefined {
  const urls: string[] = [];
  let root: string | undefined;
  let depth = 0;
  let url = '';
  const isSitemap = (): boolean => root === 'urlset' || root === 'sitemapindex';
  const parser = new Parser(
    {
      onopentagname(name) {
        root ??= localName(name);
        url = '';
        if (++depth > 20 || !isSitemap()) parser.pause();
      },
      ontext(piece) {
        url += piece;
      },
      onclosetag(name) {
        // A deeper `loc` belongs to an image or a video.
        if (depth-- === 3 && localName(name) === 'loc') urls.push(url.trim());
      },
    },
    { xmlMode: true },
  );
  parser.end(text);
  return isSitemap() ? urls : undefined;
}
