import { type Canned, parseJson, type WireFault } from './server.ts';
import { type Job, readDataUrl, sizeOfShape, startService, type Task, UNANSWERED } from './service.ts';

const error = (code: number, status: string, message: string, ...details: object[]): Canned => ({
  status: code,
  body: { error: { code, message, status, ...(details.length > 0 && { details }) } },
});
const invalid = (message: string) => error(400, 'INVALID_ARGUMENT', message);
const quota = (quotaValue: string) =>
  error(
    429,
    'RESOURCE_EXHAUSTED',
    'You exceeded your current quota, please check your plan and billing details.',
    { '@type': 'type.googleapis.com/google.rpc.QuotaFailure', violations: [{ quotaValue }] },
    { '@type': 'type.googleapis.com/google.rpc.RetryInfo', retryDelay: '0.25s' },
  );

const UNBILLED = {
  'bad-key': error(400, 'INVALID_ARGUMENT', 'API key not valid. Please pass a valid API key.', {
    '@type': 'type.googleapis.com/google.rpc.ErrorInfo',
    reason: 'API_KEY_INVALID',
  }),
  'no-credit': error(402, 'RESOURCE_EXHAUSTED', 'Your prepayment credits are depleted.'),
  'no-prepayment': error(429, 'RESOURCE_EXHAUSTED', 'Your prepayment credits are depleted.'),
  'no-billing': quota('0'),
  region: error(400, 'FAILED_PRECONDITION', 'User location is not supported for the API use.'),
  'unknown-model': error(404, 'NOT_FOUND', 'The model is not found for API version v1beta.'),
  'bad-field': invalid('Request contains an invalid argument.'),
  'rate-limited': quota('10'),
  unavailable: error(503, 'UNAVAILABLE', 'The model is overloaded. Please try again later.'),
};

/** Answers with status 200 and no picture. Only their input is billed. */
const ENDINGS = {
  moderated: { candidates: [{ content: {}, finishReason: 'IMAGE_SAFETY' }] },
  prohibited: { candidates: [{ finishReason: 'PROHIBITED_CONTENT' }] },
  'prompt-blocked': { promptFeedback: { blockReason: 'OTHER' } },
  'task-error': { candidates: [{ finishReason: 'NO_IMAGE' }] },
  'out-of-tokens': { candidates: [{ content: {}, finishReason: 'MAX_TOKENS' }] },
  'only-text': { candidates: [{ content: { parts: [{ text: 'Which fox?' }] }, finishReason: 'STOP' }] },
};

const LEVELS = ['MINIMAL', 'MEDIUM', 'HIGH'];
const FLASH = { rates: [1.5, 7.5, 30], tokens: { '1K': 1120, '2K': 1680 }, levels: LEVELS, transparent: false };
const MODELS = {
  'gemini-nano-banana-2.1': FLASH,
  'gemini-nano-banana-3': { ...FLASH, transparent: true },
  'gemini-3.1-flash-lite-image': { rates: [0.25, 1.5, 30], tokens: { '1K': 1120 }, levels: ['MINIMAL', 'HIGH'] },
  'gemini-3-pro-image': { rates: [2, 12, 120], tokens: { '1K': 1120, '2K': 1120 }, levels: [] },
};
const SHAPES = ['1:1', '2:3', '3:2', '3:4', '4:3', '4:5', '5:4', '9:16', '16:9', '21:9'];

/**
 * The output counts are those of a recorded picture. A prompt such as "20 pictures of a fox" gets that many, and
 * `maxOutputTokens` cuts thinking and pictures short together.
 */
function usageOf({ model, prompt, references, body }: Omit<Job, 'costMicros'>, drawn: boolean) {
  const { rates, tokens } = MODELS[model];
  const promptTokenCount = Math.ceil(Buffer.byteLength(prompt) / 3) + references.length * 1120;
  const input = promptTokenCount * rates[0];
  if (!drawn) return { usageMetadata: { promptTokenCount }, costMicros: Math.round(input) };
  const { imageConfig, maxOutputTokens = 32_768 } = body.generationConfig;
  const pictures = Number(/^(\d+) pictures/.exec(prompt)?.[1] ?? 1);
  const tokenCount = Math.min(pictures * tokens[imageConfig?.imageSize ?? '1K'], maxOutputTokens - 275);
  const usageMetadata = {
    promptTokenCount,
    candidatesTokenCount: tokenCount + 96,
    candidatesTokensDetails: [{ modality: 'IMAGE', tokenCount }],
    thoughtsTokenCount: 179,
  };
  return { usageMetadata, costMicros: Math.round(input + 275 * rates[1] + tokenCount * rates[2]) };
}

async function readJob(model: string, bytes: Buffer): Promise<Job | Canned> {
  if (bytes.length > 20 * 2 ** 20) return invalid('Request payload size exceeds the limit: 20971520 bytes.');
  const body = parseJson(bytes) ?? {};
  const { contents, generationConfig, ...extra } = body;
  const { responseModalities, imageConfig, thinkingConfig, maxOutputTokens, ...config } = generationConfig ?? {};
  const { aspectRatio = '1:1', imageSize = '1K', background, ...image } = imageConfig ?? {};
  const [unknown] = Object.keys({ ...extra, ...config, ...image });
  if (unknown) return invalid(`Invalid JSON payload received. Unknown name "${unknown}": Cannot find field.`);
  const { tokens, levels, transparent } = MODELS[model];
  const parts = contents?.[0]?.parts ?? [];
  const prompt = parts.find((part) => part.text)?.text;
  const images = parts.flatMap((part) => part.inlineData ?? []);
  const references = await Promise.all(
    images.map(({ mimeType, data }) => readDataUrl(`data:${mimeType};base64,${data}`)),
  );
  if (!prompt || !responseModalities?.includes('IMAGE')) return invalid('contents is not specified');
  if (!SHAPES.includes(aspectRatio)) return invalid(`aspect_ratio must be one of ${SHAPES}`);
  if (!(imageSize in tokens)) return invalid('Image size is not supported for this model.');
  if (thinkingConfig && !levels.includes(thinkingConfig.thinkingLevel))
    return invalid('Thinking level is not supported.');
  if (background && !(transparent && background === 'TRANSPARENT')) return invalid('Background is not supported.');
  if (references.length > 14 || references.includes(undefined)) return invalid('Unable to process input image.');
  const size = sizeOfShape(aspectRatio, imageSize);
  const job = { prompt, model, body, seed: undefined, references, ...size, transparent: Boolean(background) };
  return { ...job, costMicros: usageOf(job, true).costMicros };
}

function replyTo({ call, step }: Task): WireFault {
  if (step.fault in UNANSWERED) return UNANSWERED[step.fault];
  const ending = ENDINGS[step.fault];
  const { usageMetadata, costMicros } = usageOf(call, !ending);
  call.costMicros = costMicros;
  const picture = (bytes: Buffer) => ({ mimeType: 'image/jpeg', data: bytes.toString('base64') });
  const draft = { inlineData: picture(Buffer.from('a draft')), thought: true };
  const parts = [draft, { text: 'Here it is.' }, { inlineData: picture(call.bytes) }];
  const drawn = { candidates: [{ content: { parts, role: 'model' }, finishReason: 'STOP' }] };
  return { status: 200, body: { ...(ending ?? drawn), ...(step.costMicros !== null && { usageMetadata }) } };
}

/** Google Gemini on loopback. See README.md in this folder. */
export async function startGemini() {
  const { controls, accept } = await startService({ unbilled: UNBILLED }, async (request, response) => {
    if (request.headers['x-goog-api-key'] !== controls.key) return UNBILLED['bad-key'];
    const [, model, action] = /^\/v1beta\/models\/([^:?]+)(:generateContent)?$/.exec(request.path) ?? [];
    if (!(model in MODELS) || Boolean(action) !== (request.method === 'POST')) return UNBILLED['unknown-model'];
    if (!action) return { status: 200, body: { name: `models/${model}` } };
    const job = await readJob(model, request.body);
    if ('status' in job) return job;
    const task = await accept(job);
    if ('refusal' in task) return task.refusal;
    await task.finished;
    task.call.delivered = !task.step.fault && !response.destroyed;
    return replyTo(task);
  });
  return Object.assign(controls, {
    settings: { GEMINI_API_KEY: controls.key, GEMINI_BASE_URL: `${controls.url}/v1beta` },
  });
}
