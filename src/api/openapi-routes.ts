import type { ErrorCode } from '../core/errors.ts';
import { PARAMETERS, RESERVED } from '../url/parameters.ts';
import { imageParameters } from './openapi-parameters.ts';
import { bytes, HASH, header, type Json, json, queryOf, TEXT } from './openapi-parts.ts';
import { listQuerySchema, putQuerySchema, uploadsQuerySchema, usageQuerySchema, verifyQuerySchema } from './schemas.ts';

export interface Operation {
  operationId: string;
  summary: string;
  description?: string;
  /** Those in the path are added from the path. */
  parameters?: Json[];
  requestBody?: Json;
  responses: Json;
  /** Beside those that any route of its kind can give. */
  errors?: ErrorCode[];
}

/** By method and path. */
export type Operations = Record<`${string} /${string}`, Operation>;

const PICTURE_TYPES = ['image/avif', 'image/webp', 'image/jpeg', 'image/png'];
const BUYING: ErrorCode[] = ['budget_exhausted', 'moderated', 'provider_failed', 'still_generating', 'store_full'];
const NOT_MODIFIED = { description: '`If-None-Match` holds the current `ETag`.' };
const X_CACHE = header('`MISS` if it was not stored when asked for.', true, { type: 'string', enum: ['HIT', 'MISS'] });

const MAX_COST = {
  name: 'X-Max-Cost-Usd',
  in: 'header',
  description: 'The most that this request may spend, in dollars. Past it, the answer is 402.',
  schema: { type: 'number', minimum: 0 },
};

const picture = {
  200: {
    ...bytes('The picture. With `format=auto`, `Accept` chooses its type.', ...PICTURE_TYPES),
    headers: {
      ETag: header('Strong.', true),
      'Cache-Control': header('How long it may be kept.', true),
      'Content-Disposition': header('`inline`, with a file name.', true),
      'X-Cache': X_CACHE,
      'X-Image-Key': header('The hash of the recipe. An upload has none.', false, HASH),
      'X-Image-Digest': header('The SHA-256 of the original.', true, HASH),
      'X-Image-Model': header('The model that drew it. An upload has none.'),
    },
  },
  304: NOT_MODIFIED,
};

const generating = {
  parameters: [...imageParameters(() => true), MAX_COST],
  responses: picture,
  errors: ['invalid_request', 'bad_signature', 'bad_referer', 'blocked', 'rate_limited', ...BUYING],
} satisfies Partial<Operation>;

const pollinations = {
  ...generating,
  summary: "Get a picture by Pollinations' URL",
  description:
    'As `/image`, except: the model `gptimage` means `openai` and every other name `auto`, a seed is taken modulo 2^32, and a lone `width` or `height` pairs with 1024.',
  parameters: [...imageParameters((name) => name !== 'prompt'), MAX_COST],
};

const stored = {
  description: 'It never spends. An upload is shown only with the admin token.',
  parameters: imageParameters((name) => name === 'ar' || PARAMETERS[name].group === 'rendition'),
  responses: picture,
  errors: ['invalid_request', 'not_found'],
} satisfies Partial<Operation>;

export const PICTURES: Operations = {
  'GET /image': {
    ...generating,
    operationId: 'getImage',
    summary: 'Get a picture, buying it if it is not stored',
    description: `Unknown parameters are ignored, but for these reserved ones: ${RESERVED.join(', ')}.`,
  },
  'HEAD /image': {
    operationId: 'checkImage',
    summary: 'Ask whether a picture is stored, never spending',
    parameters: imageParameters(() => true),
    responses: { 200: { description: '`X-Cache` tells.', headers: { 'X-Cache': X_CACHE } }, 304: NOT_MODIFIED },
    errors: ['invalid_request', 'blocked'],
  },
  'GET /prompt/{text}': { ...pollinations, operationId: 'getImageByPromptPath' },
  'GET /image/{text}': { ...pollinations, operationId: 'getImageByImagePath' },
  'GET /images/{digest}': { ...stored, operationId: 'getStored', summary: 'Get an original, or a rendition of it' },
  'GET /images/{digest}.{extension}': { ...stored, operationId: 'getStoredAs', summary: 'Get a rendition in a format' },
};

export const FACTS: Operations = {
  'GET /info': {
    operationId: 'getInfo',
    summary: 'Tell what /image would do, never spending',
    description: 'In `ref`, 64 zeros stand for an image that is not stored yet, priced at the largest size.',
    parameters: imageParameters((name) => PARAMETERS[name].group !== 'request'),
    responses: { 200: json('The key, the state and the price.', 'Info') },
    errors: ['invalid_request'],
  },
  'GET /models': {
    operationId: 'listModels',
    summary: 'List the models',
    responses: { 200: json('Abilities, prices, and whether each is usable here.', 'Models') },
  },
  'GET /health': {
    operationId: 'getHealth',
    summary: 'Tell whether the server is well',
    responses: { 200: json('Hits can be served.', 'Health') },
  },
  'GET /openapi.json': {
    operationId: 'getOpenApi',
    summary: 'Get this description',
    responses: {
      200: { description: 'OpenAPI 3.1.', content: { 'application/json': { schema: { type: 'object' } } } },
    },
  },
};

export const PAGES: Operations = {
  'GET /': {
    operationId: 'getHome',
    summary: 'Lead to the playground',
    responses: { 302: { description: 'To `demo`.', headers: { Location: header('A relative URL.', true) } } },
  },
  'GET /demo': {
    operationId: 'getPlayground',
    summary: 'Get the playground',
    responses: { 200: bytes('The page.', 'text/html'), 304: NOT_MODIFIED },
  },
  'GET /demo/{file}': {
    operationId: 'getPlaygroundFile',
    summary: "Get one of the playground's files",
    responses: { 200: bytes('The file.', 'text/javascript', 'text/css', 'image/svg+xml'), 304: NOT_MODIFIED },
    errors: ['not_found'],
  },
};

const record = { 200: json('The record as it is now.', 'Record') };
const body = (content: Json): Json => ({ ...content, required: true });
const FORM = {
  schema: { type: 'object', properties: { file: { ...TEXT, contentMediaType: 'application/octet-stream' } } },
};

export const ADMIN: Operations = {
  'GET /admin/images': {
    operationId: 'listRecords',
    summary: 'List or search the records, newest first',
    parameters: queryOf(listQuerySchema),
    responses: { 200: json('One page.', 'RecordPage') },
  },
  'GET /admin/images/{key}': { operationId: 'getRecord', summary: 'Get a record', responses: record },
  'PUT /admin/images/{key}': {
    operationId: 'putRecord',
    summary: "Take in another store's record",
    parameters: queryOf(putQuerySchema),
    requestBody: body(json('Its originals must have been sent first.', 'Record')),
    responses: record,
    errors: ['conflict', 'too_large', 'store_full'],
  },
  'DELETE /admin/images/{key}': {
    operationId: 'deleteImage',
    summary: 'Delete every version of a picture, and block its key',
    responses: record,
    errors: ['store_full'],
  },
  'POST /admin/images/{key}/regenerate': {
    operationId: 'regenerateImage',
    summary: 'Buy a new version',
    description: 'Each call spends. After a 504 the work goes on: watch `activity`, and do not call again.',
    parameters: [MAX_COST],
    responses: record,
    errors: BUYING,
  },
  'POST /admin/images/{key}/restore': {
    operationId: 'restoreImage',
    summary: 'Show an earlier version again',
    requestBody: body(json("The version's digest.", 'Restore')),
    responses: record,
    errors: ['too_large', 'store_full'],
  },
  'GET /admin/images/{key}/activity': {
    operationId: 'getActivity',
    summary: 'Tell whether a picture is being made',
    responses: { 200: json('Its state.', 'Activity') },
  },
  'GET /admin/originals/{digest}': {
    operationId: 'getOriginal',
    summary: 'Get an original, byte for byte',
    responses: { 200: bytes('The original.', 'application/octet-stream') },
  },
  'PUT /admin/originals/{digest}': {
    operationId: 'putOriginal',
    summary: "Take in another store's original",
    requestBody: body(bytes('The original.', 'application/octet-stream')),
    responses: { 200: json('What was stored.', 'Picture') },
    errors: ['too_large', 'store_full'],
  },
  'GET /admin/uploads': {
    operationId: 'listUploads',
    summary: 'List the uploads',
    parameters: queryOf(uploadsQuerySchema),
    responses: { 200: json('One page.', 'UploadPage') },
  },
  'POST /admin/uploads': {
    operationId: 'uploadImage',
    summary: 'Store an image for `ref` to name',
    requestBody: body({
      description: 'A PNG, JPEG, WebP or AVIF picture: the body itself, or the one file of a form.',
      content: { 'application/octet-stream': {}, 'multipart/form-data': FORM },
    }),
    responses: { 200: json('What was stored.', 'Picture') },
    errors: ['too_large', 'store_full'],
  },
  'GET /admin/usage': {
    operationId: 'getUsage',
    summary: 'Tell what was spent',
    parameters: queryOf(usageQuerySchema),
    responses: { 200: json('By day and model.', 'Usage') },
  },
  'GET /admin/verify': {
    operationId: 'verifyStore',
    summary: 'Check records, originals and uploads',
    parameters: queryOf(verifyQuerySchema),
    responses: { 200: json('One page.', 'Verification') },
  },
  'GET /admin/renditions': {
    operationId: 'measureRenditions',
    summary: 'Measure the renditions on disk',
    responses: { 200: json('What a prune would remove.', 'Renditions') },
  },
  'DELETE /admin/renditions': {
    operationId: 'pruneRenditions',
    summary: 'Remove the renditions on disk',
    responses: { 200: json('What was removed.', 'Renditions') },
  },
  'GET /metrics': {
    operationId: 'getMetrics',
    summary: 'Get the metrics',
    responses: { 200: bytes("Prometheus' text format.", 'text/plain') },
  },
};
