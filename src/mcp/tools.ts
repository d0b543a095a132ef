import { type CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Api, Fetched } from '../api/client/api.ts';
import { WAITS_FOR_REVIEW } from '../api/client/in-review.ts';
import { whyTextIsIgnored } from '../api/client/quote.ts';
import { infoSchema, modelsSchema, themeSchema } from '../api/schemas.ts';
import { hasCode } from '../core/errors.ts';
import { isUrl, notAPrompt } from '../core/not-a-prompt.ts';
import { explain, UserError } from '../core/user-error.ts';
import { VERSION } from '../core/version.ts';
import { valueSchema } from '../records/record.ts';
import { buildImageQuery } from '../url/build.ts';
import { MAX_REFERENCES, MAX_SIDE, PARAMETERS, rowOf } from '../url/parameters.ts';
import { type ImageRequest, parsePairs, type Rendition } from '../url/parse.ts';
import type { Pair } from '../url/query.ts';
import { QUALITIES, RECIPE_NAMES, ratioOf } from '../url/recipe.ts';
import { imageTag, sizeOf } from './tag.ts';

/** The longer side of what the model is shown. Clients refuse results of a few megabytes. */
const PREVIEW_SIDE = 1024;

const recipeFields = RECIPE_NAMES.map(
  (name) => [name, valueSchema(rowOf(name)).optional().describe(rowOf(name).about)] as const,
);

// Strict, since a misspelt name would buy the wrong picture. The fields listed here are worded for a language model.
const recipeInput = z.strictObject({
  ...Object.fromEntries(recipeFields),
  prompt: z.string().describe(PARAMETERS.prompt.about),
  model: z.string().optional().describe('auto (the default), or a family or an id from list_models.'),
  style: z.string().optional().describe('A house style from list_theme. With one, the prompt needs only the subject.'),
  ar: z.string().optional().describe(`${PARAMETERS.ar.about} The default is 1:1.`),
  quality: z.enum(QUALITIES).optional().describe("The model's effort, which changes the price. The default is medium."),
  preset: z.string().optional().describe("A preset of the server's theme: a size and format, at no extra cost."),
  ref: z.array(z.string()).max(MAX_REFERENCES).optional().describe('Digests of earlier pictures to draw from.'),
  mask: z
    .string()
    .optional()
    .describe(
      'Edits the first ref and keeps the rest of it. outside extends it to ar. The digest of a stored mask redraws where that is white.',
    ),
});

const sideInput = z.int().min(1).max(MAX_SIDE).optional();

const pictureInput = recipeInput.extend({
  width: sideInput.describe('The width on the page, in CSS pixels. With height and no ar, the two choose the shape.'),
  height: sideInput.describe('The height on the page, in CSS pixels. One side is enough: ar gives the other.'),
  text: z
    .string()
    .optional()
    .describe(
      'A title of up to 200 characters to draw over the picture, for free. It needs a preset with a text slot.',
    ),
  alt: z
    .string()
    .max(1000)
    .optional()
    .describe("The tag's alternative text. The default is the picture's own, or else the prompt."),
  max_cost_usd: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe(
      "The most to spend, such as price_picture's estimate. Without it a dearer provider may stand in for one that fails.",
    ),
});

// Clients check results against these, so they admit what a later release of the server may add.
const priceOutput = infoSchema
  .pick({ key: true, estimateUsd: true, model: true, message: true })
  .extend({ state: z.string().describe(`Such as ${infoSchema.shape.state.options.join(', ')}.`) });

const modelEntry = modelsSchema.shape.models.element;
const abilities = modelEntry.shape.abilities.extend({ res: z.array(z.string()) }).loose();
const modelsOutput = modelsSchema
  .extend({ models: z.array(modelEntry.extend({ family: z.string().nullable(), abilities }).loose()) })
  .loose();

const themeOutput = themeSchema.pick({ styles: true, presets: true });

function requestOf(input: z.infer<typeof recipeInput>): ImageRequest {
  const mistake = notAPrompt(input.prompt) ?? (isUrl(input.prompt) && !/\s/.test(input.prompt) && 'a URL');
  if (mistake)
    throw new UserError(
      `The prompt looks like ${mistake}. Describe the picture in words. A digest to draw from goes in ref.`,
    );
  return parsePairs(Object.entries(input).map(([name, value]): Pair => [name, String(value ?? '')]));
}

function result(facts: Record<string, unknown>): CallToolResult {
  return { content: [{ type: 'text', text: JSON.stringify(facts) }], structuredContent: facts };
}

/** An error is returned as a result, so that the assistant can read it. */
function errorResult(error: unknown): CallToolResult {
  return { isError: true, content: [{ type: 'text', text: explain(error) ?? String(error) }] };
}

export function createMcpServer(api: Api, deployed: boolean): McpServer {
  async function getPicture({ max_cost_usd, alt, ...input }: z.infer<typeof pictureInput>): Promise<CallToolResult> {
    const request = requestOf(input);
    const ignored = await whyTextIsIgnored(api, request);
    if (ignored) throw new UserError(`The text cannot be drawn: ${ignored}`);
    const side = ratioOf(request.recipe.ar) < 1 ? { height: PREVIEW_SIDE } : { width: PREVIEW_SIDE };
    const show = (rendition: Rendition): Promise<Fetched> =>
      api.picture(buildImageQuery({ ...request, rendition: { ...rendition, format: 'webp' } }), max_cost_usd);
    const preview: Rendition = request.rendition.preset
      ? request.rendition
      : { ...side, fit: 'inside', format: 'webp' };
    const { bytes, type, key, digest, model, cache, review } = await show(preview).catch((error: unknown) => {
      if (!hasCode(error, 'preset_required')) throw error;
      return show(request.rendition);
    });
    const root = deployed ? api.name : '';
    const info = await api.call('getInfo', { query: buildImageQuery(request) });
    const { image: original, sig = api.signature(request.recipe), tsig = api.textSignature(request) } = info;
    // A stored picture needs no `sig`, but its text always needs `tsig`.
    const url = `${root}/image?${buildImageQuery({ ...request, tsig })}`;
    const size = request.rendition.preset || review ? await sizeOf(bytes) : original;
    const tag = size && imageTag(root, { ...request, sig, tsig }, size, alt ?? original?.alt ?? request.recipe.prompt);
    const image = { type: 'image' as const, mimeType: type, data: bytes.toString('base64') };
    const text = JSON.stringify({
      url,
      tag,
      key,
      digest,
      model,
      generated: cache === 'MISS',
      review: review && WAITS_FOR_REVIEW,
    });
    // No structuredContent, and so no outputSchema: several clients show it in place of the content, and drop the picture.
    return { content: [image, { type: 'text', text }] };
  }

  async function pricePicture(input: z.infer<typeof recipeInput>): Promise<CallToolResult> {
    return result(priceOutput.parse(await api.call('getInfo', { query: buildImageQuery(requestOf(input)) })));
  }

  const server = new McpServer({ name: 'magicimg', version: VERSION });
  server.registerTool(
    'get_picture',
    {
      description:
        'Get the picture for a prompt. A new one costs money, within a daily budget; the same arguments then give the same ' +
        'picture for free. Change seed for another take. After a timeout, call again with the same arguments: it is paid once. ' +
        'With the picture comes JSON: tag is the <img> to paste into HTML, at width and height if given. url shows the ' +
        'picture for free from now on (add &format=png for another format), ' +
        'digest names it in ref, and generated is false if it came from the store.',
      inputSchema: pictureInput,
      annotations: { readOnlyHint: false, destructiveHint: false, idempotentHint: true, openWorldHint: true },
    },
    (input) => getPicture(input).catch(errorResult),
  );
  server.registerTool(
    'price_picture',
    {
      description: 'Tell what get_picture would cost in US dollars, and whether the picture is stored. Spends nothing.',
      inputSchema: recipeInput,
      outputSchema: priceOutput,
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    (input) => pricePicture(input).catch(errorResult),
  );
  server.registerTool(
    'list_models',
    {
      description: 'List the image models, with their prices, their abilities and whether each is usable here.',
      outputSchema: modelsOutput,
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    () => api.call('listModels').then(result, errorResult),
  );
  server.registerTool(
    'list_theme',
    {
      description: "List the names of the site's house styles and size presets, for style and preset.",
      outputSchema: themeOutput,
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    () => api.call('getTheme').then((theme) => result(themeOutput.parse(theme)), errorResult),
  );
  return server;
}
