// What OpenAI takes and charges, kept apart from src/ so that a mistake there is not repeated here.
import { measure } from './picture.ts';
import { type Canned, parseJson, type Seen } from './server.ts';

export const OPENAI_MODELS = [
  'gpt-image-2.6-flare',
  'gpt-image-2.6-sunburst',
  'gpt-image-2.5-flare',
  'gpt-image-2.5-sunburst',
  'gpt-image-2',
];
const COMMON = ['model', 'prompt', 'n', 'size', 'quality', 'user'];
const GPT_FIELDS = [...COMMON, 'background', 'output_format', 'output_compression', 'moderation'];
const LEVELS = ['low', 'medium', 'high'];
const FIXED_SIZES: Record<string, string[]> = {
  'dall-e-3': ['1024x1024', '1792x1024', '1024x1792'],
  'dall-e-2': ['256x256', '512x512', '1024x1024'],
  'gpt-image-1': ['1024x1024', '1536x1024', '1024x1536'],
};

export function refusal(status: number, code: string | null, more: Record<string, unknown> = {}): Canned {
  const message = 'Words of the provider, which no visitor may see.';
  return { status, body: { error: { message, type: 'invalid_request_error', param: null, code, ...more } } };
}

/** The fields and reference images of a JSON or multipart request. */
export async function readForm({ headers, body }: Seen) {
  const type = headers['content-type'] ?? '';
  if (type.startsWith('application/json')) {
    const { images = [], ...fields } = parseJson(body) ?? {};
    const files = (images as { image_url: string }[]).map(({ image_url }) => ({
      type: image_url.slice(5, image_url.indexOf(';')),
      bytes: Buffer.from(image_url.split(',')[1] ?? '', 'base64'),
    }));
    return { fields, files };
  }
  const form = await new Response(body, { headers: { 'content-type': type } }).formData().catch(() => []);
  const fields: Record<string, unknown> = {};
  const files = [];
  for (const [name, value] of form) {
    if (typeof value === 'string' || !/^image(\[\])?$/.test(name)) fields[name] = value;
    else files.push({ type: value.type, bytes: Buffer.from(await value.arrayBuffer()) });
  }
  return { fields, files };
}

function sizeIsValid(model: string, width: number, height: number) {
  const fixed = FIXED_SIZES[model.replace(/^gpt-image-1.*/, 'gpt-image-1')];
  if (fixed) return fixed.includes(`${width}x${height}`);
  if (!model.startsWith('gpt-image')) return width % 64 === 0 && height % 64 === 0 && width * height <= 2048 * 2048;
  const [long, short, area] = [Math.max(width, height), Math.min(width, height), width * height];
  return (
    width % 16 === 0 && height % 16 === 0 && long <= 3 * short && long <= 3840 && area >= 655_360 && area <= 8_294_400
  );
}

export function outputTokens(model: string, quality: string, width: number, height: number) {
  const level = LEVELS.indexOf(quality);
  const grid = (model === 'gpt-image-2' ? [16, 48, 96] : [16, 24, 48])[level];
  const rows = Math.round((grid * Math.min(width, height)) / Math.max(width, height));
  const factor = model.startsWith('gpt-image-2.6') ? [4.2, 3.3, 1][level] : 1;
  return Math.ceil(((grid * rows * (2_000_000 + width * height)) / 4_000_000) * factor);
}

/** The job that a request asks for, or its refusal. A model that is not gpt-image speaks the DALL-E dialect. */
export async function readOpenaiJob(request: Seen, models: string[]) {
  const {
    fields: { mask: maskFile, ...fields },
    files,
  } = await readForm(request);
  const bad = (param: string, code = 'invalid_value') => refusal(400, code, { param });
  const { prompt, size = '1024x1024', background, quality } = fields;
  const model = String(fields.model);
  if (!models.includes(model)) return bad('model');
  const gpt = model.startsWith('gpt-image');
  const unknown = Object.keys(fields).find(
    (name) => !(gpt ? GPT_FIELDS : [...COMMON, 'response_format', 'style']).includes(name),
  );
  if (unknown) return bad(unknown, 'unknown_parameter');

  const longest = { 'dall-e-2': 1000, 'dall-e-3': 4000 }[model] ?? 32_000;
  if (typeof prompt !== 'string' || !prompt || [...prompt].length > longest) return bad('prompt');
  const [width, height] = String(size).split('x').map(Number);
  if (!(width > 0 && height > 0 && sizeIsValid(model, width, height))) return bad('size');
  const qualities = gpt ? LEVELS : model === 'dall-e-3' ? ['standard', 'hd'] : [];
  if (quality !== undefined && !qualities.includes(String(quality))) return bad('quality');
  const format = String(fields.output_format ?? 'png') as 'png' | 'jpeg' | 'webp';
  if (!['png', 'jpeg', 'webp'].includes(format)) return bad('output_format');
  const transparent = background === 'transparent';
  if (transparent ? format === 'jpeg' : ![undefined, 'opaque', 'auto'].includes(background as string))
    return bad('background');

  const editing = request.path.endsWith('/edits');
  if (editing !== files.length > 0 || files.length > 16 || (editing && model === 'dall-e-3')) return bad('image');
  let imageTokens = 0;
  for (const file of files) {
    const found = await measure(file.bytes);
    if (!found || file.type !== `image/${found.format}`) return bad('image', 'unsupported_file_mimetype');
    imageTokens += Math.ceil(found.width / 32) * Math.ceil(found.height / 32);
  }

  const mask = maskFile instanceof Blob ? Buffer.from(await maskFile.arrayBuffer()) : undefined;
  if (maskFile !== undefined) {
    const [found, first] = [mask && (await measure(mask)), editing && (await measure(files[0].bytes))];
    if (!found || !first || found.format !== 'png' || !found.hasAlpha || mask.length >= 4 * 2 ** 20) return bad('mask');
    if (found.width !== first.width || found.height !== first.height) return bad('mask');
  }

  const text = Math.ceil(Buffer.byteLength(prompt) / 3) + 6;
  const output = gpt ? outputTokens(model, String(quality ?? 'medium'), width, height) : 0;
  const usage = {
    input_tokens: text + imageTokens,
    input_tokens_details: { image_tokens: imageTokens, text_tokens: text },
    output_tokens: output,
    total_tokens: text + imageTokens + output,
  };
  return {
    asked: {
      prompt,
      model,
      body: fields,
      seed: undefined,
      references: files.map((file) => file.bytes),
      mask,
      width,
      height,
    },
    format,
    transparent,
    usage: gpt ? usage : undefined,
    costMicros: gpt ? text * 5 + imageTokens * 8 + output * 30 : 40_000,
    byUrl: !gpt && fields.response_format !== 'b64_json',
  };
}
