import { MB } from '../../core/limits.ts';
import { DEFAULT_MAX_TOKENS } from '../../records/text.ts';
import { causeOf } from '../error-causes.ts';
import {
  type Endpoint,
  failedCheck,
  failureOfNetwork,
  failureOfStatus,
  lost,
  moderated,
  notJson,
  refusal,
} from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { getJson } from '../json-calls.ts';
import { credentialsOf } from '../openai/client.ts';
import { ProviderFailure, type Reference } from '../provider.ts';
import { TIMING, type Timing } from '../timing.ts';
import { createTransport, jsonOf, listOf, type NetworkError, type ProxySettings, type Reply } from '../transport.ts';
import { type ChatSettings, type ChatSpec, chatSpecOf } from './models.ts';

/** The longer side of a picture that a model is shown. */
export const SHOWN_SIDE = 1024;
/** Mistral counts the most for such a picture: a token for each square of 16 pixels, and one for each row. */
const TOKENS_PER_IMAGE = 5000;
/** The roles and separators that a server puts around a message. */
const FRAMING_TOKENS = 100;

export interface ChatRequest {
  prompt: string;
  images: Pick<Reference, 'bytes' | 'type'>[];
  maxTokens: number;
}

export interface ChatAnswer {
  text: string;
  /** The model did not finish: it reached `maxTokens`, or the provider broke off. */
  isCutOff: boolean;
  /** Undefined if the provider reported no usage. */
  costMicros: number | undefined;
}

export interface ChatModel {
  id: string;
  isPriceKnown: boolean;
  /** An upper bound in micro-dollars, since no token is shorter than a byte. */
  price(size: { promptBytes: number; images: number; maxTokens: number }): number;
  /** Makes one call that may be billed, and fails only with a `ProviderFailure`. */
  complete(request: ChatRequest): Promise<ChatAnswer>;
  /** Tries the API key and the model on a free route. */
  check(): Promise<{ ok: boolean; message: string }>;
}

export interface Chat {
  /** By default TEXT_MODEL. Throws `invalid_request` if its provider is not set up. */
  model(name?: string): ChatModel;
  close(): Promise<void>;
}

function failureOf(endpoint: Endpoint, id: string, reply: Reply | NetworkError, prompt?: string): ProviderFailure {
  if ('fault' in reply) {
    const isSlow = reply.fault === 'timeout' && !reply.status;
    return isSlow ? lost(endpoint, 'did not answer in time') : failureOfNetwork(endpoint, id, reply);
  }
  const byStatus = failureOfStatus(endpoint, id, reply);
  const cause = jsonOf(reply).type === 'invalid_model' ? 'badModel' : causeOf(reply, prompt);
  if (cause === 'moderated') return moderated(endpoint, 'the prompt or a picture');
  if (reply.status < 300) return lost(endpoint, 'sent a reply with no answer in it');
  if (byStatus.kind === 'lost') return byStatus;
  if (cause && cause !== 'unknownField') return refusal(endpoint, id, cause);
  if (!byStatus.causedByInput) return byStatus;
  const causes = 'The inputs or max_tokens may be too large for it, or it may not take pictures';
  return new ProviderFailure(
    'rejected',
    `${endpoint.name} rejected the request for ${id} (HTTP ${reply.status}). ${causes}.`,
  );
}

/** Mistral may send a list of chunks, with its reasoning in one that is not of the type `text`. */
function textOf(content: unknown): string {
  if (typeof content === 'string') return content;
  return listOf(content)
    .map(({ type, text }) => (type === 'text' && typeof text === 'string' ? text : ''))
    .join('');
}

const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0;

function connect(endpoint: Endpoint, { id, price, isPriceKnown, limitFields }: ChatSpec): ChatModel {
  const costOf = (input: number, output: number): number => Math.ceil(input * price.input + output * price.output);
  const headers = { ...credentialsOf(endpoint), accept: 'application/json' };
  return {
    id,
    isPriceKnown,
    price: ({ promptBytes, images, maxTokens }) =>
      costOf(promptBytes + images * TOKENS_PER_IMAGE + FRAMING_TOKENS, maxTokens),

    async complete({ prompt, images, maxTokens }) {
      const shown = images.map(({ type, bytes }) => ({
        type: 'image_url',
        image_url: { url: `data:${type};base64,${bytes.toString('base64')}` },
      }));
      // Some servers without vision take only a string.
      const content = shown.length === 0 ? prompt : [{ type: 'text', text: prompt }, ...shown];
      const reply = await endpoint.transport.send({
        url: routeUrl(endpoint.base, '/chat/completions'),
        headers: { ...headers, 'content-type': 'application/json' },
        body: JSON.stringify({
          model: id,
          stream: false,
          messages: [{ role: 'user', content }],
          ...limitFields(maxTokens),
        }),
        timeoutMs: maxTokens > DEFAULT_MAX_TOKENS ? endpoint.timing.taskMs : endpoint.timing.generateMs,
        maxBytes: 2 * MB,
      });
      const { choices, usage } = 'fault' in reply || reply.status !== 200 ? { choices: [], usage: {} } : jsonOf(reply);
      const [choice] = listOf(choices);
      if (!choice) throw failureOf(endpoint, id, reply, prompt);
      const { prompt_tokens: input, completion_tokens: output } = Object(usage);
      const costMicros = isCount(input) && isCount(output) && input > 0 ? costOf(input, output) : undefined;
      const message = Object(choice.message);
      if (message.refusal || choice.finish_reason === 'content_filter')
        throw moderated(endpoint, 'the prompt or a picture', costMicros);
      const isCutOff = ['length', 'model_length', 'error'].includes(String(choice.finish_reason));
      return { text: textOf(message.content), isCutOff, costMicros };
    },

    async check() {
      const reply = await getJson(endpoint, routeUrl(endpoint.base, '/models'), headers);
      if ('fault' in reply || reply.status !== 200) return failedCheck(failureOf(endpoint, id, reply));
      const { data } = jsonOf(reply);
      if (!Array.isArray(data)) return notJson(endpoint);
      const names = listOf(data).flatMap((model) => [model.id, model.aliases].flat());
      // Ollama lists a model with its tag, and takes it without.
      if (names.includes(id) || names.includes(`${id}:latest`))
        return { ok: true, message: `${endpoint.name} answers, and offers ${id}.` };
      return { ok: false, message: `${endpoint.name} does not list the text model ${id}. Choose another.` };
    },
  };
}

/** Text models, in the dialect of `/chat/completions` that OpenAI, Mistral and compatible servers share. */
export function createChat(settings: ChatSettings & ProxySettings, given: Partial<Timing> = {}): Chat {
  const transport = createTransport(settings);
  const timing = { ...TIMING, ...given };
  return {
    model(name) {
      const spec = chatSpecOf(settings, name);
      return connect({ ...spec.server, transport, timing }, spec);
    },
    close: transport.close,
  };
}
