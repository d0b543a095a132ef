import { EVER_RESERVED, PARAMETERS, RESERVED } from '../../url/parameters.ts';
import { imageParameters } from '../openapi-parameters.ts';
import { healthSchema, infoSchema, linkSchema, modelsQuerySchema, modelsSchema, themeSchema } from '../schemas.ts';
import { bytes, HASH, header, json, MAX_COST, type Route, type Routes, SPENDING_ERRORS } from './route.ts';

const PICTURE_TYPES = ['image/avif', 'image/webp', 'image/jpeg', 'image/png'];
const NOT_MODIFIED = { description: '`If-None-Match` holds the current `ETag`.' };
const X_CACHE = header('`MISS` if it was not stored when asked for.', true, { type: 'string', enum: ['HIT', 'MISS'] });
const X_STATE = header('`review` while the picture waits for approval.', false, { type: 'string', enum: ['review'] });

const REFINE = {
  name: 'X-Refine',
  in: 'header',
  description: 'With the admin token, `now` waits for the slow encode, which gives a smaller file.',
  schema: { type: 'string', enum: ['now'] },
};

const picture = {
  200: {
    ...bytes('The picture. With `format=auto`, `Accept` chooses its type.', ...PICTURE_TYPES),
    headers: {
      ETag: header('Strong.', true),
      'Cache-Control': header('How long it may be kept.', true),
      'Content-Disposition': header('`inline`, or with `dl` `attachment`, and a file name.', true),
      'X-Cache': X_CACHE,
      'X-Image-Key': header('The hash of the recipe. An upload has none.', false, HASH),
      'X-Image-Digest': header('The SHA-256 of the original.', true, HASH),
      'X-Image-Model': header('The model that drew it. An upload has none.'),
      'X-Image-State': X_STATE,
    },
  },
  304: NOT_MODIFIED,
};

const PENDING = {
  ...bytes(
    'A stand-in of the asked size, after `wait` or `PENDING_AFTER_SECONDS`, or until approval.',
    'image/svg+xml',
  ),
  headers: {
    'Cache-Control': header('`no-store`.', true),
    'Retry-After': header('Seconds to wait.', true, { type: 'integer' }),
    'X-Cache': header('The picture is not ready.', true, { type: 'string', enum: ['PENDING'] }),
    'X-Image-Key': header('The hash of the recipe.', true, HASH),
    'X-Image-State': X_STATE,
  },
};

const generating = {
  parameters: [...imageParameters(() => true), MAX_COST, REFINE],
  responses: { ...picture, 202: PENDING },
  errors: [
    'invalid_request',
    'bad_signature',
    'bad_referer',
    'preset_required',
    'blocked',
    'rate_limited',
    ...SPENDING_ERRORS,
  ],
} satisfies Partial<Route>;

const pollinations = {
  ...generating,
  summary: "Get a picture by Pollinations' URL",
  description:
    'As `/image`, except: the model `gptimage` means `openai` and every other name `auto`, a seed is taken modulo 2^32, and a lone `width` or `height` pairs with 1024.',
  parameters: [...imageParameters((name) => !['prompt', 'text', 'tsig', ...EVER_RESERVED].includes(name)), MAX_COST],
};

const stored = {
  pattern: '/images/*',
  description: 'It never spends. An upload, or a picture that waits for review, is shown only with the admin token.',
  parameters: [
    ...imageParameters(
      (name) => name === 'ar' || (PARAMETERS[name].group === 'rendition' && name !== 'preset' && name !== 'text'),
    ),
    REFINE,
  ],
  responses: picture,
  errors: ['invalid_request', 'preset_required', 'not_found'],
} satisfies Partial<Route>;

function imageAs(extension: string): Omit<Route, 'route'> & { route: `GET /image.${string}` } {
  const description = '`/image` with that format, for programs that go by the extension.';
  return { ...generating, route: `GET /image.${extension}`, summary: `Get a picture as .${extension}`, description };
}

export const PICTURES = {
  getImage: {
    ...generating,
    route: 'GET /image',
    summary: 'Get a picture, buying it if it is not stored',
    description: `Unknown parameters are ignored, but for these reserved ones: ${RESERVED.join(', ')}.`,
  },
  checkImage: {
    route: 'HEAD /image',
    summary: 'Ask whether a picture is stored, never spending',
    parameters: imageParameters(() => true),
    responses: {
      200: { description: '`X-Cache` tells.', headers: { 'X-Cache': X_CACHE } },
      202: { description: 'It waits for review.', headers: PENDING.headers },
      304: NOT_MODIFIED,
    },
    errors: ['invalid_request', 'preset_required', 'blocked'],
  },
  getImageAsJpg: imageAs('jpg'),
  getImageAsJpeg: imageAs('jpeg'),
  getImageAsPng: imageAs('png'),
  getImageAsWebp: imageAs('webp'),
  getImageAsAvif: imageAs('avif'),
  getImageByPromptPath: { ...pollinations, route: 'GET /prompt/{text}', pattern: '/prompt/*' },
  getImageByImagePath: { ...pollinations, route: 'GET /image/{text}', pattern: '/image/*' },
  getStored: { ...stored, route: 'GET /images/{digest}', summary: 'Get an original, or a rendition of it' },
  getStoredAs: { ...stored, route: 'GET /images/{digest}.{extension}', summary: 'Get a rendition in a format' },
} satisfies Routes;

export const STATUS = {
  getInfo: {
    route: 'GET /info',
    summary: 'Tell what /image would do, never spending',
    description: 'In `ref` and `mask`, 64 zeros stand for an image that is not stored yet, priced at the largest size.',
    parameters: imageParameters((name) => PARAMETERS[name].group !== 'request'),
    answer: json('The key, the state and the price.', infoSchema),
    errors: ['invalid_request'],
  },
  getInfoByPath: {
    route: 'GET /info/{text}',
    pattern: '/info/*',
    summary: "Tell what Pollinations' URL would do, never spending",
    parameters: imageParameters((name) => name !== 'prompt' && PARAMETERS[name].group !== 'request'),
    answer: json('As `/info`.', infoSchema),
    errors: ['invalid_request'],
  },
  listModels: {
    route: 'GET /models',
    summary: 'List the models',
    query: modelsQuerySchema,
    answer: json('Abilities, prices, and whether each is usable here.', modelsSchema),
  },
  getTheme: {
    route: 'GET /theme',
    summary: "List the theme's styles and presets",
    answer: json('Their names, in the order of the theme file.', themeSchema),
  },
  getHealth: {
    route: 'GET /health',
    summary: 'Tell whether the server is well',
    answer: json('Hits can be served.', healthSchema),
  },
  getOpenApi: {
    route: 'GET /openapi.json',
    summary: 'Get this description',
    responses: {
      200: { description: 'OpenAPI 3.1.', content: { 'application/json': { schema: { type: 'object' } } } },
    },
  },
} satisfies Routes;

export const PAGES = {
  getEmbedScript: {
    route: 'GET /embed.js',
    summary: 'Get the script that swaps pending pictures',
    responses: { 200: bytes('For a `<script async>` on any page.', 'text/javascript'), 304: NOT_MODIFIED },
  },
  getHome: {
    route: 'GET /',
    summary: 'Lead to the playground',
    responses: { 302: { description: 'To `demo`.', headers: { Location: header('A relative URL.', true) } } },
  },
  getPlayground: {
    route: 'GET /demo',
    summary: 'Get the playground',
    responses: { 200: bytes('The page.', 'text/html'), 304: NOT_MODIFIED },
  },
  readPlaygroundLink: {
    route: 'GET /demo/link/{text}',
    pattern: '/demo/link/*',
    summary: "Read a picture's URL for the playground's form, never spending",
    description: "With a text it reads Pollinations' URL, and with none the query of `/image`.",
    parameters: imageParameters((name) => name !== 'prompt'),
    answer: json('Its parameters.', linkSchema),
    errors: ['invalid_request'],
  },
  getPlaygroundFile: {
    route: 'GET /demo/{file}',
    pattern: '/demo/*',
    summary: "Get one of the playground's files",
    responses: { 200: bytes('The file.', 'text/javascript', 'text/css', 'image/svg+xml'), 304: NOT_MODIFIED },
    errors: ['not_found'],
  },
} satisfies Routes;
