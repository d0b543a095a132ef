import { MagicimgError } from '../core/errors.ts';
import { type ImageRequest, parameterNamed, parsePairs, unreadableIn, withoutUnreadable } from '../url/parse.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';
import { holdsTemplate, type Mention } from './mention.ts';
import type { Page } from './page.ts';
import { type PictureUrl, pictureUrl, type Root, resemblesPictureUrl } from './picture-url.ts';

export interface Position {
  file: string;
  /** 0 for a whole file. */
  line: number;
}

export interface Place extends Position, Pick<ImageRequest, 'sig' | 'exp' | 'tsig'> {
  url: string;
  /** What to ask the server for. */
  path: string;
  isCard: boolean;
  /** Whether it has `ar`. */
  namesShape: boolean;
  preset: string | undefined;
  text: string | undefined;
}

/** One picture, with every URL that shows it. One that is named by its digest has no recipe. */
export interface Named {
  /** The image key, or else the digest. */
  id: string;
  recipe: Recipe | undefined;
  places: Place[];
}

export interface Skipped extends Position {
  reason: string;
  /** A picture may be broken or overlooked here, so `--check` fails. */
  isFault: boolean;
}

export const where = ({ file, line }: Position): string => (line > 0 ? `${file}:${line}` : file);

/** V8 keeps a whole page in memory for as long as a slice of it is in use. */
const detached = (text: string): string => Buffer.from(text).toString();

/** Collects the pictures that a site's pages name. */
export class Site {
  readonly pictures = new Map<string, Named>();
  readonly skipped: Skipped[] = [];
  /** The first picture URL on each host that was not given. */
  readonly otherHosts = new Map<string, Position>();
  /** Parameters that have no effect, because the server cannot read their value. */
  readonly ignored: (Position & { reason: string })[] = [];
  /** The image keys that are the target of a link. */
  readonly linked = new Set<string>();
  /** Each host and path prefix that a picture was found under. */
  readonly rootsInUse = new Set<string>();
  pageCount = 0;
  readonly #roots: Root[];

  constructor(roots: Root[]) {
    this.#roots = roots;
  }

  skip(position: Position, reason: string, isFault = true): void {
    this.skipped.push({ ...position, reason: detached(reason), isFault });
  }

  /** Whether a URL is on the page's own site, or under one of the given roots. */
  isOurs(url: URL, { address }: Pick<Page, 'address'>): boolean {
    const matches = ({ host, prefix }: Root): boolean => host === url.host && url.pathname.startsWith(prefix);
    return url.host === address.host || this.#roots.some(matches);
  }

  /** Reads a URL on any host. */
  read(url: URL): PictureUrl | undefined {
    if (!/^https?:$/.test(url.protocol)) return undefined;
    const prefixes = this.#roots.map(({ prefix }) => prefix);
    return pictureUrl(url, prefixes);
  }

  /** `isFile` tells whether the site has an ordinary file at a URL. */
  add(page: Page, isFile: (url: URL) => boolean = () => false): void {
    this.pageCount++;
    for (const mention of page.mentions) {
      const { role, line } = mention;
      if (role !== 'picture' && role !== 'card' && role !== 'link' && role !== 'malformed') continue;
      const position = { file: page.file, line };
      if (holdsTemplate(mention.url)) {
        if (role !== 'link' && resemblesPictureUrl(mention.url))
          this.skip(position, `The URL holds a template: ${mention.url.slice(0, 200)}`, false);
        continue;
      }
      const url = URL.parse(mention.url, page.base.href);
      const found = url && this.read(url);
      if (!url || !found || (!resemblesPictureUrl(url.search) && isFile(url))) continue;
      if (!this.isOurs(url, page)) {
        if (role !== 'link' && resemblesPictureUrl(url.href) && !this.otherHosts.has(url.host))
          this.otherHosts.set(url.host, position);
      } else if (role === 'malformed')
        this.skip(position, 'A browser would not load this URL. Write + for each space in it, and %27 for a quote.');
      else this.#addUrl(position, mention, url, found);
    }
  }

  #addUrl(position: Position, mention: Mention, url: URL, { prefix, path, digest, pairs }: PictureUrl): void {
    let request: ImageRequest | undefined;
    try {
      request = digest ? undefined : parsePairs(withoutUnreadable(pairs));
    } catch (error) {
      if (!(error instanceof MagicimgError)) throw error;
      if (mention.role !== 'link') this.skip(position, `The server would refuse this URL: ${error.message}`);
      return;
    }
    const id = request ? keyOf(request.recipe) : (digest as string);
    if (mention.role === 'link') {
      this.linked.add(id);
      return;
    }
    for (const { reason } of unreadableIn(pairs)) this.ignored.push({ ...position, reason });
    this.rootsInUse.add(url.host + prefix);
    const place = {
      file: position.file,
      line: position.line,
      url: detached(mention.url),
      path,
      isCard: mention.role === 'card',
      namesShape: pairs.some(([name, value]) => parameterNamed(name) === 'ar' && value?.trim()),
      preset: request?.rendition.preset,
      text: request?.rendition.text,
      tsig: request?.tsig,
      sig: request?.sig,
      exp: request?.exp,
    };
    const known = this.pictures.get(id);
    if (known) known.places.push(place);
    else this.pictures.set(id, { id, recipe: request?.recipe, places: [place] });
  }
}
