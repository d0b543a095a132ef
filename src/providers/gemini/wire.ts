import type { Entry, Fields, Wire } from '../descriptor.ts';
import { decodePicture } from '../download.ts';
import { type Endpoint, failedCheck, lost, moderated, notJson } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { getJson, postJson } from '../json-calls.ts';
import { CAUTIOUS_PRICE, count, type Price } from '../prices.ts';
import { type Delivery, type ModelRequest, ProviderFailure } from '../provider.ts';
import { requestFields } from '../request-fields.ts';
import { jsonOf, listOf } from '../transport.ts';
import { failureOf } from './failures.ts';

/** Google takes 20 MB. The rest is room for the prompt. */
const MAX_REFERENCE_BYTES = 19_900_000;
const MODERATED = /^((IMAGE_)?(SAFETY|PROHIBITED_CONTENT|RECITATION)|BLOCKLIST|SPII)$/;

/** The kind's fields are flat, so that `omit` and `fields` can name them. Gemini wants them nested. */
function bodyOf(entry: Entry, request: ModelRequest): Fields {
  const { prompt, aspectRatio, imageSize, background, thinkingLevel, ...more } = requestFields(entry, request);
  const images = request.references.map(({ type, bytes }) => ({
    inlineData: { mimeType: type, data: bytes.toString('base64') },
  }));
  return {
    contents: [{ role: 'user', parts: [{ text: prompt }, ...images] }],
    generationConfig: {
      responseModalities: ['IMAGE'],
      imageConfig: { aspectRatio, imageSize, background },
      ...(thinkingLevel !== undefined && { thinkingConfig: { thinkingLevel } }),
      ...more,
    },
  };
}

/** The cost that `usageMetadata` reports, if the model is billed by tokens and the counts make sense. */
function usageMicros(price: Price, metadata: unknown, hasPicture: boolean): number | undefined {
  if (typeof price === 'number' || !('textOut' in price)) return undefined;
  const usage: Record<string, unknown> = Object(metadata);
  const input = count(usage.promptTokenCount);
  const output = count(usage.candidatesTokenCount) ?? 0;
  if (input === undefined || (hasPicture && output === 0)) return undefined;
  const named = count(listOf(usage.candidatesTokensDetails).find(({ modality }) => modality === 'IMAGE')?.tokenCount);
  // Without details, all the output of a picture counts at the higher rate.
  const image = named ?? (hasPicture ? output : 0);
  const text = Math.max(0, output - image) + (count(usage.thoughtsTokenCount) ?? 0);
  return Math.round(input * price.input + image * price.imageOut + text * price.textOut);
}

/** A refusal also comes with status 200. */
function deliveryOf(endpoint: Endpoint, price: Price, answer: Record<string, unknown>): Delivery {
  const [candidate] = listOf(answer.candidates);
  // While it thinks, the model may draw drafts.
  const data = listOf(Object(candidate?.content).parts)
    .filter(({ thought }) => thought !== true)
    .map(({ inlineData }): unknown => Object(inlineData).data)
    .findLast((each) => typeof each === 'string');
  const costMicros = usageMicros(price, answer.usageMetadata, data !== undefined);
  if (data !== undefined) return { bytes: decodePicture(endpoint, data, costMicros), costMicros };

  if (Object(answer.promptFeedback).blockReason) throw moderated(endpoint, 'the prompt or a reference', costMicros);
  const reason = candidate?.finishReason;
  if (typeof reason !== 'string') throw lost(endpoint, 'sent a reply that holds no picture');
  if (MODERATED.test(reason)) throw moderated(endpoint, 'the prompt or the picture', costMicros);
  const message = `${endpoint.name} answered without drawing a picture. It may have been billed. Reword the prompt.`;
  throw new ProviderFailure('ended', message, { costMicros, causedByInput: true });
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  const { base, key = '', name } = endpoint;
  const { id, price = CAUTIOUS_PRICE } = entry;
  const headers = { 'x-goog-api-key': key };
  const route = `/models/${encodeURIComponent(id)}`;
  return {
    async generate(request) {
      const encodedBytes = request.references.reduce((sum, { bytes }) => sum + (bytes.length * 4) / 3, 0);
      if (encodedBytes > MAX_REFERENCE_BYTES) {
        const message = `${name} takes 20 MB of references, and these are larger. Use fewer, or ones without transparency.`;
        throw new ProviderFailure('rejected', message, { causedByInput: true });
      }
      const url = routeUrl(base, `${route}:generateContent`);
      const reply = await postJson(endpoint, url, headers, bodyOf(entry, request), timeoutMs);
      if ('fault' in reply || reply.status >= 300) throw failureOf(endpoint, id, reply);
      return deliveryOf(endpoint, price, jsonOf(reply));
    },

    async check() {
      const reply = await getJson(endpoint, routeUrl(base, route), headers);
      if ('fault' in reply || reply.status >= 300) return failedCheck(failureOf(endpoint, id, reply));
      if (typeof jsonOf(reply).name !== 'string') return notJson(endpoint);
      return { ok: true, message: `${name} accepts the key and knows ${id}. Only a picture can test the billing.` };
    },
  };
}
