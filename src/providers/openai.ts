import type OpenAI from 'openai';
import { OPENAI_BASE_URL } from '../config/settings.ts';
import { download } from './download.ts';
import {
  badModel,
  type Endpoint,
  failedCheck,
  failureOfBreakdown,
  failureOfStatus,
  lost,
  moderated,
  noCredit,
} from './failures.ts';
import { KINDS } from './kinds.ts';
import { describe, type Entry, timeoutOf } from './models.ts';
import { CAUTIOUS_PRICE, usageMicros } from './prices.ts';
import { type Model, ProviderFailure } from './provider.ts';
import { sizeOn } from './sizes.ts';
import { type Breakdown, jsonOf, MAX_PICTURE_BYTES, type Reply } from './transport.ts';

/** The largest picture in base64, with room for the JSON around it. */
const MAX_REPLY_BYTES = Math.ceil(MAX_PICTURE_BYTES / 3) * 4 + 1024 * 1024;
const MODERATED = ['moderation_blocked', 'content_policy_violation', 'contentFilter'];
const NO_CREDIT = ['billing_hard_limit_reached', 'insufficient_quota'];

function failureOf(endpoint: Endpoint, id: string, reply: Reply | Breakdown): ProviderFailure {
  if ('fault' in reply) return failureOfBreakdown(endpoint, id, reply);
  if (reply.status < 300) return lost(endpoint, 'sent a reply that holds no picture');
  const { code, type, param }: Record<string, unknown> = Object(jsonOf(reply).error);
  const says = (words: string[]): boolean => words.some((word) => word === code || word === type);
  if (says(MODERATED)) return moderated(endpoint, 'the prompt or the picture');
  if (reply.status >= 500) return failureOfStatus(endpoint, id, reply);
  if (says(NO_CREDIT)) return noCredit(endpoint);
  if (code === 'model_not_found' || param === 'model') return badModel(endpoint, id);
  if (reply.status === 403 && code === null) {
    return new ProviderFailure(
      'rejected',
      `${endpoint.name} does not let this account use ${id}. Verify the organization in its settings there.`,
    );
  }
  return failureOfStatus(endpoint, id, reply);
}

/**
 * Makes one SDK call over our transport, which bounds the whole reply, follows no redirect, and knows whether
 * the request left.
 */
async function callOnce(
  endpoint: Endpoint,
  timeoutMs: number,
  use: (client: OpenAI) => Promise<unknown>,
): Promise<{ answer?: Record<string, unknown>; reply: Reply | Breakdown }> {
  let reply: Reply | Breakdown = { fault: 'unsent' };

  async function fetch(url: string | URL | Request, init?: RequestInit): Promise<Response> {
    const request = new Request(url, init);
    const type = request.headers.get('content-type');
    // The SDK's other headers are dropped: it takes some from process.env, whatever its options say.
    const headers = {
      accept: 'application/json',
      ...(type && { 'content-type': type }),
      ...(endpoint.key && { authorization: `Bearer ${endpoint.key}` }),
    };
    const body = request.body ? Buffer.from(await request.arrayBuffer()) : undefined;
    reply = await endpoint.transport.send({ url: request.url, headers, body, timeoutMs, maxBytes: MAX_REPLY_BYTES });
    if ('fault' in reply) throw new Error(reply.fault);
    return new Response(reply.body, { status: reply.status, headers: { 'content-type': 'application/json' } });
  }

  try {
    // Loaded at the first miss, so that a start does not wait for it.
    const { OpenAI: Client } = await import('openai');
    const client = new Client({
      baseURL: endpoint.base,
      apiKey: 'added by fetch',
      maxRetries: 0,
      logLevel: 'off',
      // Without `Response`, the SDK fetches a data: URL to learn whether forms work.
      fetch: Object.assign(fetch, { Response }),
    });
    return { answer: Object(await use(client)), reply };
  } catch {
    // The SDK's errors quote the provider, which may quote the key. The reply tells all that is needed.
    return { reply };
  }
}

/** stable-diffusion.cpp obeys options in a block of this name, and any gateway may lead to it. */
function disarm(prompt: string): string {
  return prompt.replace(/sd_cpp_extra_args/gi, 'sd cpp extra args');
}

async function pictureOf(endpoint: Endpoint, image: unknown, costMicros: number | undefined): Promise<Buffer> {
  const { b64_json, url }: Record<string, unknown> = Object(image);
  const inline = b64_json || (typeof url === 'string' && url.startsWith('data:') && url);
  if (typeof inline === 'string') {
    const bytes = Buffer.from(inline.replace(/^data:[^,]{0,100},/, ''), 'base64');
    if (bytes.length > MAX_PICTURE_BYTES)
      throw lost(endpoint, 'sent a picture that is too large, over 50 MB', costMicros);
    return bytes;
  }
  if (typeof url !== 'string' || !url || !URL.canParse(url, endpoint.base)) {
    throw lost(endpoint, 'sent a reply that holds no picture', costMicros);
  }
  return download(endpoint, new URL(url, `${endpoint.base}/`).href, costMicros);
}

export function openaiModel(endpoint: Endpoint, entry: Entry): Model {
  const { name, timing } = endpoint;
  const { id, price = CAUTIOUS_PRICE } = entry;
  const { grid, fields } = KINDS[entry.kind];
  const timeoutMs = timeoutOf(entry, timing);
  return {
    ...describe(entry),
    timeoutMs,

    async generate(order) {
      const request = { model: id, prompt: disarm(order.recipe.prompt), ...fields(order, sizeOn(grid, order.recipe)) };
      const image = order.references.map(
        ({ bytes, type }, index) => new File([bytes], `reference-${index + 1}.${type.slice(6)}`, { type }),
      );
      const { answer, reply } = await callOnce(endpoint, timeoutMs, ({ images }) =>
        image.length > 0 ? images.edit({ ...request, image }) : images.generate(request),
      );
      if (!answer) throw failureOf(endpoint, id, reply);
      const costMicros = usageMicros(price, answer.usage);
      return { bytes: await pictureOf(endpoint, Object(answer.data)[0], costMicros), costMicros };
    },

    async check() {
      const { answer, reply } = await callOnce(endpoint, timing.requestMs, ({ models }) => models.retrieve(id));
      if (answer) {
        const day = /^\d{4}-\d\d-\d\d/.exec(String(answer.shutdown_date))?.[0];
        if (day && Date.now() >= Date.parse(day)) return failedCheck(badModel(endpoint, id));
        return {
          ok: true,
          message: `${name} accepts the key and knows ${id}${day ? `, which shuts down on ${day}` : ''}.`,
        };
      }
      if (endpoint.base !== OPENAI_BASE_URL && (reply.status === 404 || reply.status === 405)) {
        // Most self-hosted servers only list their models, and some draw with theirs whatever it is called.
        const { answer: list } = await callOnce(endpoint, timing.requestMs, (client) => client.get('/models'));
        if (Array.isArray(list?.data)) {
          return list.data.some((model) => Object(model).id === id)
            ? { ok: true, message: `${name} answers, and lists ${id}.` }
            : { ok: false, message: `${name} answers, but does not list the model ${id}. Check OPENAI_MODEL.` };
        }
      }
      if (reply.status === 200)
        return { ok: false, message: `${name} does not answer in JSON. Check OPENAI_BASE_URL.` };
      return failedCheck(failureOf(endpoint, id, reply));
    },
  };
}
