import { UserError } from '../core/user-error.ts';
import { percentDecode } from '../url/decode.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { type Pair, splitQuery } from '../url/query.ts';

/** Where magicimg answers. Without a host, it is a path on the site itself. */
export interface Root {
  host: string;
  /** Ends in a slash. */
  prefix: string;
}

/** A URL on one of magicimg's picture routes. */
export interface PictureUrl {
  /** What comes before the route. Ends in a slash. */
  prefix: string;
  /** The route and the query, as a browser would send them. */
  path: string;
  /** Set for `/images/<digest>`, which has no `pairs`. */
  digest?: string;
  pairs: Pair[];
}

const BY_QUERY = /^(.*\/)(image(?:\.(jpe?g|png|webp|avif))?\/?)$/;
const BY_DIGEST = /^(.*\/)(images\/([0-9a-f]{64})(?:\.\w+)?)$/i;
const BY_PATH = /^(.*?\/)((prompt|image)\/(.+))$/;
/** A path or a file's name. With a space in it, text is a prompt unless it ends in a picture's or a video's extension. */
const FILE_NAME = /^(?=\S*$).*(\/|\.[a-z][a-z0-9]{1,4}$)|\.(png|jpe?g|webp|avif|gif|svg|ico|bmp|mp4|webm)$/i;
/** A number, a UUID or a hash, by which a site's own route names an upload. */
const ID = /^(\d+|[0-9a-f-]{16,})$/i;

/** Reads `--host` or `--server`: a host, a URL or a path. */
export function rootOf(typed: string): Root {
  const text = typed.trim();
  const isPath = /^\/(?!\/)/.test(text);
  const url = URL.parse(isPath ? `http://site${text}` : /^https?:\/\//i.test(text) ? text : `http://${text}`);
  if (!url || url.search)
    throw new UserError(`--host takes a host such as img.example.com, perhaps with a path. "${text}" is not one.`);
  return { host: isPath ? '' : url.host, prefix: url.pathname.replace(/\/*$/, '/') };
}

/** Reads a URL as the server would, under any path prefix. Undefined if it is no picture's URL. */
export function pictureUrl({ pathname, search }: URL, knownPrefixes: string[] = []): PictureUrl | undefined {
  const query = search.slice(1);
  const [, prefix, route, extension] = BY_QUERY.exec(pathname) ?? [];
  if (prefix) {
    const pairs = splitQuery(query);
    if (!pairs.some(([name]) => name === 'prompt')) return undefined;
    return { prefix, path: route + search, pairs: extension ? [...pairs, ['format', extension]] : pairs };
  }
  const [, digestPrefix, digestRoute, digest = ''] = BY_DIGEST.exec(pathname) ?? [];
  if (digestPrefix)
    return { prefix: digestPrefix, path: digestRoute + search, digest: digest.toLowerCase(), pairs: [] };

  // Many sites keep ordinary files under /image/, where Pollinations' URLs have a prompt.
  const [, pathPrefix, path, folder, text = ''] = BY_PATH.exec(pathname) ?? [];
  if (!pathPrefix || ID.test(text) || FILE_NAME.test(percentDecode(text))) return undefined;
  const isLikely = folder === 'prompt' || /\s/.test(percentDecode(text));
  if (!isLikely && !['/', ...knownPrefixes].includes(pathPrefix)) return undefined;
  return { prefix: pathPrefix, path: path + search, pairs: pollinationsPairs(text, query) };
}

/** A looser test, for text that cannot be parsed because a template stands for a part of it. */
export function resemblesPictureUrl(text: string): boolean {
  return /[?&;]prompt=|(^|\/)image(\.\w+)?\?|\/prompt\//i.test(text);
}
