import { openApi } from '../api/openapi.ts';
import type { STATUS } from '../api/routes/public.ts';
import type { Info } from '../api/schemas.ts';
import type { Settings } from '../config/settings.ts';
import { VERSION } from '../core/version.ts';
import { namesInTheme, summarizeTheme } from '../generation/style-checks.ts';
import type { Lifecycle } from '../pictures/lifecycle.ts';
import type { Status } from '../pictures/status.ts';
import type { Catalogue } from '../providers/provider.ts';
import { publicVersionSchema } from '../records/later-release.ts';
import { currentVersion } from '../records/record.ts';
import { isOpen } from '../theme/apply-style.ts';
import type { CurrentTheme } from '../theme/current.ts';
import { parsePairs, unreadableIn, withoutUnreadable } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { type Pair, splitQuery } from '../url/query.ts';
import { keyOf } from '../url/recipe.ts';
import { sign, signText } from '../url/sign.ts';
import type { Access } from './access.ts';
import { cardFor, whyNoText } from './cards.ts';
import { type RequestContext, rawQuery } from './context.ts';
import { PUBLIC_HEADERS } from './headers.ts';
import { resolvePreset } from './presets.ts';
import type { Handlers } from './router.ts';

export interface StatusParts {
  settings: Settings;
  theme: CurrentTheme;
  status: Status;
  catalogue: Catalogue;
  lifecycle: Lifecycle;
}

/** None of these routes spends or calls a provider. */
export function statusHandlers(parts: StatusParts, access: Access): Handlers<keyof typeof STATUS> {
  const { settings, theme, status, catalogue, lifecycle } = parts;
  let document: string | undefined;

  async function info(c: RequestContext, pairs: Pair[]): Promise<Info> {
    const request = parsePairs(withoutUnreadable(pairs));
    const { recipe } = request;
    const { preset, rendition, isRestricted } = resolvePreset(request, theme.current, settings.PRESETS_ONLY);
    const presetFingerprint = preset?.fingerprint;
    const key = keyOf(recipe);
    const { record, ...preview } = await status.preview(key, recipe, c.get('requester'));
    const version = record && currentVersion(record);
    const image =
      record && version
        ? { ...publicVersionSchema.parse(version), key: record.key, url: `images/${version.digest}` }
        : null;
    const secret = access.isAdmin(c) ? settings.SIGNING_SECRET?.[0] : undefined;
    const ignored = unreadableIn(pairs);
    const reason = rendition.text && (await whyNoText(preset, cardFor(preset, request.rendition, rendition)));
    if (reason) ignored.push({ name: 'text', reason });
    const tsig = secret && signText(secret, key, request.rendition);
    const permits = { open: isOpen(theme.current, recipe) || undefined, sig: secret && sign(secret, key), tsig };
    return {
      key,
      recipe,
      ...preview,
      image,
      presetFingerprint,
      presetRequired: isRestricted || undefined,
      ignored,
      ...permits,
    };
  }

  return {
    getInfo: (c) => info(c, splitQuery(rawQuery(c))),

    getInfoByPath(c) {
      const text = c.req.path.replace(/^\/info\/?/, '');
      return info(c, text ? pollinationsPairs(text, rawQuery(c)) : splitQuery(rawQuery(c)));
    },

    listModels(_c, { query }) {
      const { offline } = catalogue;
      const guards = { signing: Boolean(settings.SIGNING_SECRET), admin: Boolean(settings.ADMIN_TOKEN) };
      return {
        offline,
        ...guards,
        presetsOnly: settings.PRESETS_ONLY || undefined,
        models: catalogue.offers(query.all === 'true'),
      };
    },

    getTheme: (c) => (access.isAdmin(c) ? summarizeTheme(theme.current, catalogue) : namesInTheme(theme.current)),

    async getHealth() {
      const health = (await lifecycle.isHealthy()) ? 'ok' : 'degraded';
      return { status: health, release: settings.RELEASE ?? VERSION };
    },

    getOpenApi(c) {
      document ??= JSON.stringify(openApi());
      return c.body(document, 200, {
        ...PUBLIC_HEADERS,
        'Content-Type': 'application/json',
        'Cache-Control': 'no-cache',
      });
    },
  };
}
