import type { Hono } from 'hono';
import { hasCode, invalid } from '../errors.ts';
import { shownVersion } from '../images/images.ts';
import { notFound, original, type Stored } from '../images/library.ts';
import { type ImageRequest, parseImageQuery, parsePairs, parseRenditionQuery, type Rendition } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { keyOf } from '../url/recipe.ts';
import type { Service } from '../wire.ts';
import type { Access } from './access.ts';
import { type Env, type RequestContext, rawQuery } from './context.ts';
import { cacheControl, IMMUTABLE, matchesEtag, negotiate, PUBLIC_HEADERS } from './headers.ts';

interface Shown {
  picture: Stored;
  rendition: Rendition;
  key: string | undefined;
  caching: string;
  missed?: boolean;
  /** An offline placeholder, which another process may replace with a real picture at any time. */
  standIn?: boolean;
}

const STAND_IN_MS = 2000;

/** The routes that answer with a picture. */
export function pictureRoutes(app: Hono<Env>, service: Service, access: Access): void {
  const { settings, images, library, references, renditions } = service;
  const cacheAsSet = cacheControl(settings.CACHE_SECONDS);

  async function send(
    c: RequestContext,
    { picture, rendition, key, caching, missed, standIn }: Shown,
  ): Promise<Response> {
    const negotiated = rendition.format === 'auto';
    const format = negotiated ? negotiate(c.req.header('accept'), settings.AUTO_FORMATS) : rendition.format;
    const rendered = await renditions.render(picture, { ...rendition, format }, access.client(c));
    const { id, bytes, checksum } = rendered;
    const { digest, model } = picture;
    // From the bytes, so that it stays true when another release of an encoder makes other ones.
    const etag = [`"${digest.slice(0, 16)}`, bytes.length.toString(36), `${checksum.toString(36)}"`].join('-');
    const headers = {
      'Cache-Control': caching,
      ETag: etag,
      'X-Image-Digest': digest,
      ...(key && { 'X-Image-Key': key }),
      ...(model && { 'X-Image-Model': model }),
      ...(negotiated && { Vary: 'Accept' }),
    };
    const content = { 'Content-Type': `image/${rendered.format}`, 'Content-Length': String(bytes.length) };
    const answer = { id, checksum, headers, content };
    if (picture.shelf === 'images') c.env?.remember?.(answer, standIn ? STAND_IN_MS : undefined);
    const unchanged = matchesEtag(c.req.header('if-none-match'), etag);
    c.set('outcome', missed ? 'miss' : unchanged ? 'not_modified' : 'hit');
    const all = { ...PUBLIC_HEADERS, 'X-Cache': missed ? 'MISS' : 'HIT', ...headers };
    if (unchanged) return new Response(null, { status: 304, headers: all });
    c.env?.sending?.(bytes);
    return new Response(bytes as Uint8Array<ArrayBuffer>, { headers: { ...all, ...content } });
  }

  async function image(c: RequestContext, request: ImageRequest): Promise<Response> {
    const { recipe, rendition } = request;
    const key = keyOf(recipe);
    c.set('logged', { key });
    const found = await images.find(key, recipe);
    if (!found.record && c.req.method === 'HEAD') {
      return new Response(null, {
        headers: { ...PUBLIC_HEADERS, 'Cache-Control': 'no-store', 'X-Cache': 'MISS', 'X-Image-Key': key },
      });
    }
    const record = found.record ?? (await images.generate(found, access.permitMiss(c, key, request)));
    const version = shownVersion(record);
    const missed = !found.record;
    if (missed) c.set('logged', { key, model: version.model, costUsd: version.costUsd });
    const standIn = record.key !== key;
    const caching = version.model === 'placeholder' ? cacheControl(0) : cacheAsSet;
    return send(c, { picture: original(version), rendition, key, caching, missed, standIn });
  }

  async function byDigest(c: RequestContext): Promise<Response> {
    const [, digest, extension] = /^\/images\/([0-9a-f]{64})(?:\.(\w+))?$/.exec(c.req.path.toLowerCase()) ?? [];
    if (!digest)
      throw invalid('The path must be /images/<digest>, 64 hex digits, perhaps with .avif, .webp, .jpg or .png.');
    const rendition = parseRenditionQuery(rawQuery(c), extension);
    const found = await library.version(digest);
    if (found) return send(c, { picture: original(found.version), rendition, key: found.key, caching: IMMUTABLE });
    const upload = access.isAdmin(c) ? await references.upload(digest) : undefined;
    if (!upload) throw notFound(`the digest ${digest}`);
    return send(c, { picture: upload, rendition, key: undefined, caching: 'private, no-store' });
  }

  /** An original can be missing because another process has just deleted it. Then the store's record says so. */
  async function lookingTwice(answer: () => Promise<Response>): Promise<Response> {
    try {
      return await answer();
    } catch (error) {
      if (!hasCode(error, 'store_damaged') || !(await service.upkeep.catchUp())) throw error;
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
