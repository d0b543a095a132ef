import type { Entry, Wire } from '../descriptor.ts';
import { decodePicture, fetchPicture } from '../download.ts';
import { causeOf } from '../error-causes.ts';
import {
  type Endpoint,
  failedCheck,
  failureOfBody,
  failureOfNetwork,
  failureOfStatus,
  lost,
  refusal,
} from '../failures.ts';
import { CAUTIOUS_PRICE, count, type Price } from '../prices.ts';
import { type ModelRequest, ProviderFailure } from '../provider.ts';
import { requestFields } from '../request-fields.ts';
import { jsonOf, type NetworkError, type Reply } from '../transport.ts';
import { callOnce, credentialsOf, isAzure } from './client.ts';

export const OPENAI_BASE_URL = 'https://api.openai.com/v1';

/** The cost that OpenAI's `usage` reports, if the model is billed by tokens and the counts make sense. */
export function usageMicros(price: Price, usage: unknown): number | undefined {
  if (typeof price === 'number' || !('tokens' in price)) return undefined;
  const { input_tokens, input_tokens_details, output_tokens }: Record<string, unknown> = Object(usage);
  const input = count(input_tokens);
  const output = count(output_tokens);
  // Gateways that do not count send zeros.
  if (input === undefined || !output) return undefined;
  // Input that is not said to be text counts at the higher rate.
  const text = Math.min(input, count(Object(input_tokens_details).text_tokens) ?? 0);
  return Math.round(text * price.textIn + (input - text) * price.imageIn + output * price.imageOut);
}

function failureOf(
  endpoint: Endpoint,
  id: string,
  reply: Reply | NetworkError,
  request?: ModelRequest,
): ProviderFailure {
  if ('fault' in reply) return failureOfNetwork(endpoint, id, reply);
  const named = failureOfBody(endpoint, id, reply, request);
  if (named) return named;
  if (reply.status < 300) return lost(endpoint, 'sent a reply that holds no picture');
  if (reply.status === 403 && Object(jsonOf(reply).error).code === null) return refusal(endpoint, id, 'unverified');
  if (request?.references.length && [404, 405, 415, 501].includes(reply.status)) {
    const message = `${endpoint.name} takes no references for ${id} at /images/edits (HTTP ${reply.status}). Leave out ref, and set the model's maxReferences to 0 in MODELS_FILE.`;
    return new ProviderFailure('rejected', message, { causedByInput: true });
  }
  return failureOfStatus(endpoint, id, reply);
}

/** stable-diffusion.cpp obeys options in a block of this name, and any gateway may lead to it. */
function withoutOptionBlocks(prompt: string): string {
  return prompt.replace(/sd_cpp_extra_args/gi, 'sd cpp extra args');
}

async function pictureOf(endpoint: Endpoint, image: unknown, costMicros: number | undefined): Promise<Buffer> {
  const { b64_json, url }: Record<string, unknown> = Object(image);
  if (b64_json && typeof b64_json === 'string') return decodePicture(endpoint, b64_json, costMicros);
  return fetchPicture(endpoint, url, costMicros, credentialsOf(endpoint));
}

async function check(endpoint: Endpoint, id: string): ReturnType<Wire['check']> {
  const { name, timing } = endpoint;
  const azure = isAzure(endpoint);
  // Azure lists models for the whole resource, and not by the names of its deployments.
  const resource = { ...endpoint, base: endpoint.base.replace(/\/deployments\/[^?]*/, '') };
  const { answer, reply } = azure
    ? await callOnce(resource, timing.requestMs, (client) => client.get('/models'))
    : await callOnce(endpoint, timing.requestMs, ({ models }) => models.retrieve(id));
  if (answer && azure) return { ok: true, message: `${name} accepts the key. Only a picture can test the deployment.` };
  if (answer) {
    const day = /^\d{4}-\d\d-\d\d/.exec(String(answer.shutdown_date))?.[0];
    if (day && Date.now() >= Date.parse(day)) return failedCheck(refusal(endpoint, id, 'badModel'));
    return {
      ok: true,
      message: `${name} accepts the key and knows ${id}${day ? `, which shuts down on ${day}` : ''}.`,
    };
  }
  if ('body' in reply && causeOf(reply) === 'restrictedKey' && reply.body.includes('api.model.read')) {
    // Reading models is another permission than making pictures.
    return { ok: true, message: `${name} accepts the key, which is restricted: only a picture can test it on ${id}.` };
  }
  if (endpoint.base !== OPENAI_BASE_URL && (reply.status === 404 || reply.status === 405)) {
    // Most self-hosted servers only list their models, and some draw with theirs whatever it is called.
    const { answer: list } = await callOnce(endpoint, timing.requestMs, (client) => client.get('/models'));
    // Together answers with a bare list.
    const models: unknown = Array.isArray(list) ? list : list?.data;
    if (Array.isArray(models)) {
      return models.some((model) => Object(model).id === id)
        ? { ok: true, message: `${name} answers, and lists ${id}.` }
        : { ok: false, message: `${name} answers, but does not list the model ${id}. Check OPENAI_MODEL.` };
    }
  }
  if (reply.status === 200) return { ok: false, message: `${name} does not answer in JSON. Check OPENAI_BASE_URL.` };
  return failedCheck(failureOf(endpoint, id, reply));
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  const { id, price = CAUTIOUS_PRICE } = entry;
  return {
    async generate(request) {
      const prompt = withoutOptionBlocks(request.recipe.prompt);
      const fields = { prompt, ...requestFields(entry, request, prompt) };
      const files = request.references.map(
        ({ bytes, type }, index) => new File([bytes], `reference-${index + 1}.${type.slice(6)}`, { type }),
      );
      // The SDK names a list's parts `image[]`, and some servers take only `image`.
      const image = files.length > 1 ? files : files[0];
      const mask = request.mask && { mask: new File([request.mask], 'mask.png', { type: 'image/png' }) };
      const { answer, reply } = await callOnce(endpoint, timeoutMs, ({ images }) =>
        image ? images.edit({ ...fields, image, ...mask }) : images.generate(fields),
      );
      const picture: unknown = Object(answer?.data)[0];
      // Some gateways send their errors with status 200.
      if (!answer || (answer.error && !picture)) throw failureOf(endpoint, id, reply, request);
      const costMicros = usageMicros(price, answer.usage);
      return { bytes: await pictureOf(endpoint, picture, costMicros), costMicros };
    },

    check: () => check(endpoint, id),
  };
}
