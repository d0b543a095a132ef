import { randomUUID } from 'node:crypto';
import { measure } from './picture.ts';
import { answer, listen, parseJson, type Seen, type WireFault } from './server.ts';
import { readDataUrl } from './service.ts';

export interface ChatStep {
  content?: unknown;
  finishReason?: string;
  refusal?: string;
  noUsage?: boolean;
  /** Sent in place of the answer. A status from 400 to 499, or 503, is not billed. */
  reply?: WireFault;
}

const PRICES = {
  openai: { 'gpt-6-luna': [0.1, 0.5], 'gpt-5.6-luna': [0.2, 1.2] },
  mistral: { 'mistral-small-latest': [0.15, 0.6], 'ministral-3b-latest': [0.1, 0.1] },
  compatible: { llama3: [0, 0] },
};
const LIMIT_FIELDS = {
  openai: ['max_completion_tokens', 'reasoning_effort'],
  mistral: ['max_tokens'],
  compatible: ['max_tokens'],
};

const openaiError = (status, code, message) => ({
  status,
  body: { error: { message, type: 'invalid_request_error', code } },
});
const OPENAI_ERRORS = {
  badKey: openaiError(401, 'invalid_api_key', 'Incorrect API key provided.'),
  badModel: openaiError(404, 'model_not_found', 'The model does not exist.'),
  badField: openaiError(400, 'unsupported_parameter', 'Unsupported parameter.'),
  badContent: openaiError(400, 'invalid_image', 'Invalid message content.'),
};
const MISTRAL_ERRORS = {
  badKey: { status: 401, body: { detail: 'Unauthorized' } },
  badModel: { status: 400, body: { object: 'error', message: 'Invalid model', type: 'invalid_model', code: '1500' } },
  badField: { status: 422, body: { object: 'error', message: { detail: [{ type: 'extra_forbidden' }] } } },
  badContent: { status: 400, body: { object: 'error', message: 'Invalid message content', type: 'invalid_request' } },
};

/** `/chat/completions`, as OpenAI, Mistral or a compatible server without an API key has it. */
export async function startChat(dialect: keyof typeof PRICES = 'mistral') {
  const key = dialect === 'compatible' ? undefined : `key-${randomUUID()}`;
  const errors = dialect === 'mistral' ? MISTRAL_ERRORS : OPENAI_ERRORS;
  const books = [];
  const steps: ChatStep[] = [];
  let gate = Promise.resolve();

  async function complete(body): Promise<WireFault> {
    const price = PRICES[dialect][body?.model];
    if (!price) return errors.badModel;
    if (Object.keys(body).some((name) => !['model', 'messages', 'stream', ...LIMIT_FIELDS[dialect]].includes(name)))
      return errors.badField;
    const content = body.messages?.at(-1)?.content;
    const parts = typeof content === 'string' ? [{ type: 'text', text: content }] : content;
    if (!Array.isArray(parts) || body.messages.at(-1).role !== 'user') return errors.badContent;
    const prompt = parts.map((part) => part.text ?? '').join('');
    const files = await Promise.all(
      parts.filter(({ type }) => type !== 'text').map((part) => readDataUrl(part.image_url?.url)),
    );
    if (!prompt || files.includes(undefined) || files.length > 8) return errors.badContent;
    const images = await Promise.all(files.map(measure));

    const step = steps.shift() ?? {};
    const status = Object(step.reply).status;
    if (status === 503 || (status >= 400 && status < 500)) return step.reply;
    const limit = body.max_completion_tokens ?? body.max_tokens ?? 100_000;
    const imageTokens = images.reduce(
      (sum, { width, height }) => sum + Math.ceil(height / 16) * (Math.ceil(width / 16) + 1),
      0,
    );
    // The dearest that a real call can be: a token for each byte, and the whole limit where it reasons or is cut off.
    const reasons = dialect === 'openai' && body.reasoning_effort !== 'none';
    const usage = {
      prompt_tokens: Buffer.byteLength(prompt) + imageTokens + 8,
      completion_tokens: reasons || step.finishReason === 'length' ? limit : Math.min(limit, 20),
    };
    const text = `Answer number ${books.length + 1}.`;
    const costMicros = Math.ceil(usage.prompt_tokens * price[0] + usage.completion_tokens * price[1]);
    books.push({ model: body.model, body, prompt, images, text, costMicros });
    await gate;
    const message = { role: 'assistant', content: step.refusal ? null : (step.content ?? text), refusal: step.refusal };
    const choices = [{ index: 0, message, finish_reason: step.finishReason ?? 'stop' }];
    return step.reply ?? { status: 200, body: { object: 'chat.completion', choices, ...(!step.noUsage && { usage }) } };
  }

  async function route({ method, path, headers, body }: Seen): Promise<WireFault> {
    if (key && headers.authorization !== `Bearer ${key}`) return errors.badKey;
    if (`${method} ${path}` === 'GET /v1/models')
      return { status: 200, body: { data: Object.keys(PRICES[dialect]).map((id) => ({ id })) } };
    return `${method} ${path}` === 'POST /v1/chat/completions' ? complete(parseJson(body)) : { status: 404 };
  }

  const { url, seen, close } = await listen(async (request, response) => answer(response, await route(request)));
  const prefix = dialect === 'mistral' ? 'MISTRAL' : 'OPENAI';
  return {
    settings: { [`${prefix}_BASE_URL`]: `${url}/v1`, ...(key && { [`${prefix}_API_KEY`]: key }) },
    requests: seen,
    books,
    close,
    spentMicros: () => books.reduce((sum, { costMicros }) => sum + costMicros, 0),
    next: (...more: ChatStep[]) => void steps.push(...more),
    /** Calls are billed, and get no answer until the returned function is called. */
    hold() {
      let release: () => void;
      gate = new Promise((resolve) => {
        release = resolve;
      });
      return release;
    },
  };
}
