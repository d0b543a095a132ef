import type { Wanted } from '../admin/wanted.ts';
import type { PICTURES } from '../api/routes/public.ts';
import type { Settings } from '../config/settings.ts';
import { hasCode, invalid } from '../core/errors.ts';
import type { Requester } from '../core/requester.ts';
import { type Edits, showsUpload } from '../generation/edits.ts';
import { sentRecipe } from '../generation/generation.ts';
import type { References } from '../generation/references.ts';
import { type Outcome, Pending } from '../generation/single-flight.ts';
import type { Lifecycle } from '../pictures/lifecycle.ts';
import type { Miss, Pictures } from '../pictures/pictures.ts';
import { PLACEHOLDER, shownVersion } from '../records/record.ts';
import { type Asked, encodingFor } from '../renditions/plan.ts';
import type { Renditions } from '../renditions/renditions.ts';
import type { RecordCache } from '../storage/record-cache.ts';
import { notFound, original, type Stored } from '../storage/record-cache.ts';
import type { CurrentTheme } from '../theme/current.ts';
import { pointText } from '../url/appearance.ts';
import { type ImageRequest, parseImageQuery, parsePairs, parseRenditionQuery, type Rendition } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { keyOf, type Recipe } from '../url/recipe.ts';
import type { Access } from './access.ts';
import { cardFor } from './cards.ts';
import { type RequestContext, rawQuery } from './context.ts';
import { attachmentAs, inlineAs, nameFrom } from './file-name.ts';
import { cacheControl, IMMUTABLE, matchesEtag, negotiate, PRIVATE, PUBLIC_HEADERS } from './headers.ts';
import { expectedSize, IN_REVIEW, pendingAfterSeconds, pendingResponse } from './pending.ts';
import { presetRequired, resolvePreset } from './presets.ts';
import type { Handlers } from './router.ts';

export interface PictureParts {
  settings: Settings;
  theme: CurrentTheme;
  pictures: Pictures;
  recordCache: RecordCache;
  references: References;
  edits: Edits;
  renditions: Renditions;
  lifecycle: Lifecycle;
  wanted: Wanted;
}

interface Shown {
  picture: Stored;
  rendition: Asked;
  key: string | undefined;
  /** For CACHE_TAG_HEADER: what the URL names, an image key or a digest. */
  tag: string;
  caching: string;
  /** What a browser saves it as, without the extension. */
  name: string;
  requester: Requester;
  missed?: boolean;
  /** An offline placeholder, which another process may replace with a real picture at any time. */
  isPlaceholder?: boolean;
  /** It waits for review, and the request has the admin token. */
  inReview?: boolean | undefined;
}

const PLACEHOLDER_LIFE_MS = 2000;

/** The routes that answer with a picture. */
export function pictureHandlers(parts: PictureParts, access: Access): Handlers<keyof typeof PICTURES> {
  const { settings, theme, pictures, recordCache, references, edits, renditions, lifecycle } = parts;
  const configuredCaching = cacheControl(settings.CACHE_SECONDS);

  function formatFor(c: RequestContext, { format }: Rendition): Rendition['format'] {
    return format === 'auto' ? negotiate(c.req.header('accept'), settings.AUTO_FORMATS) : format;
  }

  async function send(c: RequestContext, shown: Shown): Promise<Response> {
    const { picture, rendition, key, name, requester, missed, isPlaceholder, inReview } = shown;
    const caching = inReview ? PRIVATE : shown.caching;
    const { digest, model } = picture;
    const asked = { ...rendition, format: formatFor(c, rendition) };
    const about = {
      'Cache-Control': caching,
      // It tells embed.js that this is no stand-in.
      'Server-Timing': 'stored',
      'X-Image-Digest': digest,
      ...(key && { 'X-Image-Key': key }),
      ...(settings.CACHE_TAG_HEADER && { [settings.CACHE_TAG_HEADER]: shown.tag }),
      ...(model && { 'X-Image-Model': model }),
      ...(inReview && IN_REVIEW),
      ...(rendition.format === 'auto' && { Vary: 'Accept' }),
    };
    const typed = (format: Stored['format']): Record<string, string> => ({
      'Content-Type': `image/${format}`,
      'Content-Disposition': rendition.dl ? attachmentAs(rendition.dl, format) : inlineAs(name, format),
    });
    // HEAD does not start a costly encode, and so cannot tell its length or ETag.
    const unencoded = c.req.method === 'HEAD' && (await renditions.costlyFormat(picture, asked, requester));
    if (unencoded) {
      c.set('outcome', 'hit');
      return new Response(null, { headers: { ...PUBLIC_HEADERS, 'X-Cache': 'HIT', ...about, ...typed(unencoded) } });
    }
    const refineNow = c.req.header('x-refine') === 'now' && access.isAdmin(c);
    const { id, bytes, checksum, format, demand } = await renditions.render(picture, asked, requester, refineNow);
    // The ETag comes from the bytes, because another release of an encoder may produce different ones.
    const etag = [`"${digest.slice(0, 16)}`, bytes.length.toString(36), `${checksum.toString(36)}"`].join('-');
    // On this path `Object.assign` is used, since adding properties after a spread is several times as slow.
    const headers = Object.assign(about, { ETag: etag });
    const content = Object.assign(typed(format), { 'Content-Length': String(bytes.length) });
    const answer = { id, checksum, demand, headers, content };
    // The hit path goes by the URL alone, and never looks at a token.
    if (caching !== PRIVATE) c.env?.remember?.(answer, isPlaceholder ? PLACEHOLDER_LIFE_MS : undefined);
    const unchanged = matchesEtag(c.req.header('if-none-match'), etag);
    c.set('outcome', missed ? 'miss' : unchanged ? 'not_modified' : 'hit');
    const all = Object.assign({ 'X-Cache': missed ? 'MISS' : 'HIT' }, PUBLIC_HEADERS, headers);
    if (unchanged) return new Response(null, { status: 304, headers: all });
    const sent = Object.assign(all, content);
    c.env?.sending?.(bytes, sent);
    return new Response(bytes as Uint8Array<ArrayBuffer>, { headers: sent });
  }

  /** Link checkers look at the type, so it is the one that GET would give. */
  function headOfMiss(c: RequestContext, key: string, miss: Miss, rendition: Rendition): Response {
    const format = formatFor(c, rendition);
    const drawnAs = miss.models[0]?.format ?? 'png';
    const type = `image/${format === 'original' ? drawnAs : encodingFor(format, sentRecipe(miss).transparent)}`;
    const headers = { 'Cache-Control': 'no-store', 'Content-Type': type, 'X-Cache': 'MISS', 'X-Image-Key': key };
    return new Response(null, { headers: { ...PUBLIC_HEADERS, ...headers } });
  }

  /** A visitor's answer for a picture that waits for review. It is made from the URL alone, so it tells nothing of the picture. */
  function awaitingReview(c: RequestContext, key: string, recipe: Recipe, rendition: Rendition): Response {
    let miss: Miss = { key, recipe, seed: recipe.seed, models: [] };
    try {
      miss = pictures.asMiss(key, recipe);
    } catch (error) {
      // A picture outlives its style and its model.
      if (!hasCode(error, 'invalid_request')) throw error;
    }
    return pendingResponse(c, key, expectedSize(miss, rendition), true);
  }

  /** Gives the stand-in's response if the request stops waiting first. */
  async function generate(
    c: RequestContext,
    key: string,
    miss: Miss,
    request: ImageRequest,
  ): Promise<Outcome | Response> {
    const permit = access.permitMiss(c, key, request);
    await references.checkApproved(request.recipe, permit.requester);
    const edit = await edits.find(request.recipe);
    if (showsUpload(edit)) access.permitMaskingUpload(c, key, request);
    try {
      return await pictures.generate({
        ...miss,
        ...permit,
        pendingAfterSeconds: pendingAfterSeconds(c, request.wait, settings),
      });
    } catch (error) {
      if (!(error instanceof Pending)) throw error;
      return pendingResponse(c, key, expectedSize(miss, request.rendition, edit?.canvas));
    }
  }

  async function image(c: RequestContext, request: ImageRequest): Promise<Response> {
    const { recipe } = request;
    const key = keyOf(recipe);
    c.set('logged', { key });
    const { rendition, preset, isRestricted } = resolvePreset(request, theme.current, settings.PRESETS_ONLY);
    c.set('presetPairs', preset?.pairs);
    if (isRestricted && !access.isAdmin(c)) throw presetRequired();
    const card = cardFor(preset, request.rendition, rendition);
    const isUnsignedText = card?.text !== undefined && access.permitText(c, key, request);
    const found = await pictures.find(key, recipe);
    if (!found.record && c.req.method === 'HEAD') return headOfMiss(c, key, found, rendition);
    const outcome = found.record
      ? { record: found.record, started: false }
      : await generate(c, key, found, { ...request, rendition }).catch((error: unknown) => {
          if (!c.get('requester').privileged) parts.wanted.note(key, recipe, error);
          throw error;
        });
    if (outcome instanceof Response) return outcome;
    const { record, started } = outcome;
    // A picture that was just paid for is never refused by a full render queue.
    const requester = started ? { ...c.get('requester'), privileged: true } : c.get('requester');
    const version = shownVersion(record);
    const missed = !found.record;
    if (missed) c.set('logged', { key, model: version.model, costUsd: version.costUsd });
    if (record.review && !access.isAdmin(c)) return awaitingReview(c, key, recipe, rendition);
    const isPlaceholder = record.key !== key;
    const caching = version.model === PLACEHOLDER ? cacheControl(0) : configuredCaching;
    return send(c, {
      picture: original(version),
      rendition: { ...rendition, card, gravity: rendition.gravity ?? (version.focus && pointText(version.focus)) },
      key,
      tag: key,
      caching: isRestricted || isUnsignedText ? PRIVATE : caching,
      name: nameFrom(recipe.prompt),
      requester,
      missed,
      isPlaceholder,
      inReview: record.review,
    });
  }

  async function byDigest(c: RequestContext): Promise<Response> {
    const [, digest, extension] = /^\/images\/([0-9a-f]{64})(?:\.(\w+))?$/.exec(c.req.path.toLowerCase()) ?? [];
    if (!digest)
      throw invalid('The path must be /images/<digest>, 64 hex digits, perhaps with .avif, .webp, .jpg or .png.');
    const rendition = parseRenditionQuery(rawQuery(c), extension);
    const requester = c.get('requester');
    const isRestricted = settings.PRESETS_ONLY && rendition.format !== 'original';
    if (isRestricted && !access.isAdmin(c)) throw presetRequired();
    const caching = isRestricted ? PRIVATE : IMMUTABLE;
    // The file name must not reveal the prompt to someone who has only the digest.
    const shown = { rendition, tag: digest, name: digest.slice(0, 12), requester };
    const found = await recordCache.version(digest);
    if (found && (!found.review || requester.privileged))
      return send(c, { ...shown, picture: original(found.version), key: found.key, caching, inReview: found.review });
    const upload = requester.privileged ? await references.upload(digest) : undefined;
    if (!upload) throw notFound(`the digest ${digest}`);
    return send(c, { ...shown, picture: upload, key: undefined, caching: PRIVATE });
  }

  function byQuery(c: RequestContext): Promise<Response> {
    return image(c, parseImageQuery(rawQuery(c)));
  }

  function byExtension(extension: string): typeof byQuery {
    return withRetry((c) => image(c, parseImageQuery(rawQuery(c), extension)));
  }

  function byPath(c: RequestContext): Promise<Response> {
    const text = c.req.path.replace(/^\/\w+\/?/, '');
    // `/image/?prompt=…` is `/image` with a stray slash.
    return text ? image(c, parsePairs(pollinationsPairs(text, rawQuery(c)))) : byQuery(c);
  }

  /** An original can be missing because another process has just deleted it. So reload the records and try once more. */
  function withRetry(handler: typeof byQuery): typeof byQuery {
    return (c) =>
      handler(c).catch(async (error: unknown) => {
        if (!hasCode(error, 'store_damaged') || !(await lifecycle.catchUp())) throw error;
        return handler(c);
      });
  }

  return {
    getImage: withRetry(byQuery),
    checkImage: withRetry(byQuery),
    getImageAsJpg: byExtension('jpg'),
    getImageAsJpeg: byExtension('jpeg'),
    getImageAsPng: byExtension('png'),
    getImageAsWebp: byExtension('webp'),
    getImageAsAvif: byExtension('avif'),
    getImageByPromptPath: withRetry(byPath),
    getImageByImagePath: withRetry(byPath),
    getStored: withRetry(byDigest),
    getStoredAs: withRetry(byDigest),
  };
}
