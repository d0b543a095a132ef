import type { Hono } from 'hono';
import type { Service } from '../compose.ts';
import { hasCode, invalid } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import type { Miss } from '../pictures/pictures.ts';
import { PLACEHOLDER, shownVersion } from '../records/record.ts';
import { encodingFor } from '../renditions/plan.ts';
import { notFound, original, type Stored } from '../storage/record-cache.ts';
import { type ImageRequest, parseImageQuery, parsePairs, parseRenditionQuery, type Rendition } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { keyOf } from '../url/recipe.ts';
import type { Access } from './access.ts';
import { type Env, type RequestContext, rawQuery } from './context.ts';
import { inlineAs, nameFrom } from './file-name.ts';
import { cacheControl, IMMUTABLE, matchesEtag, negotiate, PUBLIC_HEADERS } from './headers.ts';

interface Shown {
  picture: Stored;
  rendition: Rendition;
  key: string | undefined;
  caching: string;
  /** What a browser saves it as, without the extension. */
  name: string;
  requester: Requester;
  missed?: boolean;
  /** An offline placeholder, which another process may replace with a real picture at any time. */
  standIn?: boolean;
}

const STAND_IN_MS = 2000;

/** The routes that answer with a picture. */
export function pictureRoutes(app: Hono<Env>, service: Service, access: Access): void {
  const { settings, pictures, recordCache, references, renditions } = service;
  const cacheAsSet = cacheControl(settings.CACHE_SECONDS);

  function formatFor(c: RequestContext, { format }: Rendition): Rendition['format'] {
    return format === 'auto' ? negotiate(c.req.header('accept'), settings.AUTO_FORMATS) : format;
  }

  async function send(c: RequestContext, shown: Shown): Promise<Response> {
    const { picture, rendition, key, caching, name, requester, missed, standIn } = shown;
    const { digest, model } = picture;
    const asked = { ...rendition, format: formatFor(c, rendition) };
    const about = {
      'Cache-Control': caching,
      'X-Image-Digest': digest,
      ...(key && { 'X-Image-Key': key }),
      ...(model && { 'X-Image-Model': model }),
      ...(rendition.format === 'auto' && { Vary: 'Accept' }),
    };
    const typed = (format: Stored['format']): Record<string, string> => ({
      'Content-Type': `image/${format}`,
      'Content-Disposition': inlineAs(name, format),
    });
    // HEAD does not start a costly encode, and so cannot tell its length or ETag.
    const unmade = c.req.method === 'HEAD' && (await renditions.costlyFormat(picture, asked, requester));
    if (unmade) {
      c.set('outcome', 'hit');
      return new Response(null, { headers: { ...PUBLIC_HEADERS, 'X-Cache': 'HIT', ...about, ...typed(unmade) } });
    }
    const { id, bytes, checksum, format } = await renditions.render(picture, asked, requester);
    // From the bytes, so that it stays true when another release of an encoder makes other ones.
    const etag = [`"${digest.slice(0, 16)}`, bytes.length.toString(36), `${checksum.toString(36)}"`].join('-');
    const headers = { ...about, ETag: etag };
    const content = { ...typed(format), 'Content-Length': String(bytes.length) };
    const answer = { id, checksum, headers, content };
    if (picture.collection === 'images') c.env?.remember?.(answer, standIn ? STAND_IN_MS : undefined);
    const unchanged = matchesEtag(c.req.header('if-none-match'), etag);
    c.set('outcome', missed ? 'miss' : unchanged ? 'not_modified' : 'hit');
    const all = { ...PUBLIC_HEADERS, 'X-Cache': missed ? 'MISS' : 'HIT', ...headers };
    if (unchanged) return new Response(null, { status: 304, headers: all });
    c.env?.sending?.(bytes);
    return new Response(bytes as Uint8Array<ArrayBuffer>, { headers: { ...all, ...content } });
  }

  /** Link checkers look at the type, so it is the one that GET would give. */
  function headOfMiss(c: RequestContext, key: string, { recipe, models }: Miss, rendition: Rendition): Response {
    const format = formatFor(c, rendition);
    const drawnAs = models[0]?.format ?? 'png';
    const type = `image/${format === 'original' ? drawnAs : encodingFor(format, recipe.transparent)}`;
    const headers = { 'Cache-Control': 'no-store', 'Content-Type': type, 'X-Cache': 'MISS', 'X-Image-Key': key };
    return new Response(null, { headers: { ...PUBLIC_HEADERS, ...headers } });
  }

  async function image(c: RequestContext, request: ImageRequest): Promise<Response> {
    const { recipe, rendition } = request;
    const key = keyOf(recipe);
    c.set('logged', { key });
    const found = await pictures.find(key, recipe);
    if (!found.record && c.req.method === 'HEAD') return headOfMiss(c, key, found, rendition);
    const { record, started } = found.record
      ? { record: found.record, started: false }
      : await pictures.generate({ ...found, ...access.permitMiss(c, key, request) });
    // A picture that was just paid for always has room to be sent.
    const requester = started ? { ...c.get('requester'), privileged: true } : c.get('requester');
    const version = shownVersion(record);
    const missed = !found.record;
    if (missed) c.set('logged', { key, model: version.model, costUsd: version.costUsd });
    const standIn = record.key !== key;
    const caching = version.model === PLACEHOLDER ? cacheControl(0) : cacheAsSet;
    return send(c, {
      picture: original(version),
      rendition,
      key,
      caching,
      name: nameFrom(recipe.prompt),
      requester,
      missed,
      standIn,
    });
  }

  async function byDigest(c: RequestContext): Promise<Response> {
    const [, digest, extension] = /^\/images\/([0-9a-f]{64})(?:\.(\w+))?$/.exec(c.req.path.toLowerCase()) ?? [];
    if (!digest)
      throw invalid('The path must be /images/<digest>, 64 hex digits, perhaps with .avif, .webp, .jpg or .png.');
    const rendition = parseRenditionQuery(rawQuery(c), extension);
    const requester = c.get('requester');
    // Not named after its prompt, which a digest does not give away.
    const shown = { rendition, name: digest.slice(0, 12), requester };
    const found = await recordCache.version(digest);
    if (found) return send(c, { ...shown, picture: original(found.version), key: found.key, caching: IMMUTABLE });
    const upload = requester.privileged ? await references.upload(digest) : undefined;
    if (!upload) throw notFound(`the digest ${digest}`);
    return send(c, { ...shown, picture: upload, key: undefined, caching: 'private, no-store' });
  }

  /** An original can be missing because another process has just deleted it. Then the store's record says so. */
  async function lookingTwice(answer: () => Promise<Response>): Promise<Response> {
    try {
      return await answer();
    } catch (error) {
      if (!hasCode(error, 'store_damaged') || !(await service.lifecycle.catchUp())) throw error;
      return answer();
    }
  }

  app.get('/image', (c) => lookingTwice(() => image(c, parseImageQuery(rawQuery(c)))));
  app.get('/images/*', (c) => lookingTwice(() => byDigest(c)));
  for (const prefix of ['/prompt/', '/image/']) {
    app.get(`${prefix}*`, (c) => {
      const text = c.req.path.slice(prefix.length);
      // `/image/?prompt=…` is `/image` with a stray slash.
      const request = text ? parsePairs(pollinationsPairs(text, rawQuery(c))) : parseImageQuery(rawQuery(c));
      return lookingTwice(() => image(c, request));
    });
  }
}
