import { annotationsSchema, pictureSchema, recordSchema } from '../../records/record.ts';
import { filtersSchema } from '../list-schemas.ts';
import * as schemas from '../schemas.ts';
import { bytes, json, MAX_COST, type Routes, SPENDING_ERRORS, TEXT } from './route.ts';

const record = json('The record as it is now.', recordSchema);
const FORM = {
  schema: { type: 'object', properties: { file: { ...TEXT, contentMediaType: 'application/octet-stream' } } },
};
const PICTURE_FILE = {
  description: 'A PNG, JPEG, WebP or AVIF picture: the body itself, or the one file of a form.',
  content: { 'application/octet-stream': {}, 'multipart/form-data': FORM },
};

export const ADMIN = {
  listRecords: {
    route: 'GET /admin/images',
    summary: 'List or search the records, newest first',
    query: schemas.listQuerySchema,
    answer: json('One page.', schemas.listSchema),
  },
  getFilters: {
    route: 'GET /admin/filters',
    summary: 'Tell what the list can be filtered by',
    answer: json('What occurs in the store.', filtersSchema),
  },
  getRecord: { route: 'GET /admin/images/{key}', summary: 'Get a record', answer: record },
  putRecord: {
    route: 'PUT /admin/images/{key}',
    summary: "Take in another store's record",
    query: schemas.putQuerySchema,
    body: json('Its originals must have been sent first.', recordSchema),
    answer: record,
    errors: ['conflict', 'too_large', 'store_full'],
  },
  annotateImage: {
    route: 'PATCH /admin/images/{key}',
    summary: "Set the current version's focus or alt text",
    body: json('Null removes a field. An absent one stays as it is.', annotationsSchema),
    answer: record,
    errors: ['blocked', 'conflict', 'too_large', 'store_full'],
  },
  deleteImage: {
    route: 'DELETE /admin/images/{key}',
    summary: 'Delete every version of a picture, and block its key',
    answer: record,
    errors: ['store_full'],
  },
  regenerateImage: {
    route: 'POST /admin/images/{key}/regenerate',
    summary: 'Buy a new version',
    description: 'Each call spends. After a 504 the work goes on: watch `activity`, and do not call again.',
    parameters: [MAX_COST],
    answer: record,
    errors: SPENDING_ERRORS,
  },
  restoreImage: {
    route: 'POST /admin/images/{key}/restore',
    summary: 'Show an earlier version again',
    body: json("The version's digest.", schemas.restoreSchema),
    answer: record,
    errors: ['too_large', 'store_full'],
  },
  addVersion: {
    route: 'POST /admin/images/{key}/versions',
    summary: 'Show your own file as a new version',
    description: 'It costs nothing. The file is stored upright and without its metadata.',
    body: PICTURE_FILE,
    answer: record,
    errors: ['conflict', 'too_large', 'store_full'],
  },
  approveImage: {
    route: 'POST /admin/images/{key}/approve',
    summary: 'Make a picture that waits for review public',
    answer: record,
    errors: ['blocked', 'conflict', 'store_full'],
  },
  getActivity: {
    route: 'GET /admin/images/{key}/activity',
    summary: 'Tell whether a picture is being made',
    answer: json('Its state.', schemas.activitySchema),
  },
  getOriginal: {
    route: 'GET /admin/originals/{digest}',
    summary: 'Get an original, byte for byte',
    responses: { 200: bytes('The original.', 'application/octet-stream') },
  },
  putOriginal: {
    route: 'PUT /admin/originals/{digest}',
    summary: "Take in another store's original",
    body: bytes('The original.', 'application/octet-stream'),
    answer: json('What was stored.', pictureSchema),
    errors: ['too_large', 'store_full'],
  },
  listUploads: {
    route: 'GET /admin/uploads',
    summary: 'List the uploads',
    query: schemas.uploadsQuerySchema,
    answer: json('One page.', schemas.uploadsSchema),
  },
  uploadImage: {
    route: 'POST /admin/uploads',
    summary: 'Store an image for `ref` or `mask` to name',
    body: PICTURE_FILE,
    answer: json('What was stored.', pictureSchema),
    errors: ['too_large', 'store_full'],
  },
  getUsage: {
    route: 'GET /admin/usage',
    summary: 'Tell what was spent',
    query: schemas.usageQuerySchema,
    answer: json('By day and model.', schemas.usageSchema),
  },
  verifyStore: {
    route: 'GET /admin/verify',
    summary: 'Check records, originals and uploads',
    query: schemas.verifyQuerySchema,
    answer: json('One page.', schemas.verifySchema),
  },
  measureRenditions: {
    route: 'GET /admin/renditions',
    summary: 'Measure the renditions on disk',
    answer: json('What a prune would remove.', schemas.renditionsSchema),
  },
  pruneRenditions: {
    route: 'DELETE /admin/renditions',
    summary: 'Remove the renditions on disk',
    answer: json('What was removed.', schemas.renditionsSchema),
  },
  getMetrics: {
    route: 'GET /metrics',
    summary: 'Get the metrics',
    responses: { 200: bytes("Prometheus' text format.", 'text/plain') },
  },
} satisfies Routes;
