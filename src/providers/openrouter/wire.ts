import { dollars, toMicros } from '../../core/money.ts';
import { dataUrlOf, inputOf, pathOf, unknownInputs } from '../aggregator.ts';
import type { Entry, Wire } from '../descriptor.ts';
import { decodePicture } from '../download.ts';
import { type Endpoint, failedCheck, notJson, refusal } from '../failures.ts';
import { routeUrl } from '../hosts.ts';
import { getJson, postJson } from '../json-calls.ts';
import { count } from '../prices.ts';
import { jsonOf, listOf } from '../transport.ts';
import { failureOf } from './failures.ts';

const headersOf = ({ key }: Endpoint): Record<string, string> => ({ authorization: `Bearer ${key}` });

function usageMicros(usage: unknown): number | undefined {
  const { cost, is_byok, cost_details }: Record<string, unknown> = Object(usage);
  const own = count(cost);
  // With the operator's own vendor key, `cost` is only OpenRouter's fee, and the vendor bills the rest.
  const vendors = is_byok === true ? count(Object(cost_details).upstream_inference_cost) : 0;
  return own === undefined || vendors === undefined ? undefined : toMicros(own + vendors);
}

async function check(endpoint: Endpoint, entry: Entry): ReturnType<Wire['check']> {
  const { base, name } = endpoint;
  const { id } = entry;
  const reply = await getJson(endpoint, routeUrl(base, '/key'), headersOf(endpoint));
  if ('fault' in reply || reply.status >= 300) return failedCheck(failureOf(endpoint, id, reply));
  const { data } = jsonOf(reply);
  if (!data) return notJson(endpoint);
  const left: unknown = Object(data).limit_remaining;
  if (typeof left === 'number' && left <= 0) return failedCheck(refusal(endpoint, id, 'keyLimit'));

  const list = await getJson(endpoint, routeUrl(base, '/images/models'), headersOf(endpoint));
  if ('fault' in list || list.status >= 300) return failedCheck(failureOf(endpoint, id, list));
  const model = listOf(jsonOf(list).data).find((each) => each.id === pathOf(entry));
  if (!model) return failedCheck(refusal(endpoint, id, 'badModel'));
  // Every model takes these two: OpenRouter clamps the shape, and `provider` is for its own routing.
  const fault = unknownInputs(entry, [...Object.keys(Object(model.supported_parameters)), 'aspect_ratio', 'provider']);
  if (fault) return { ok: false, message: `${name} ${fault}.` };
  const limit = typeof left === 'number' ? ` The key may spend ${dollars(left)} more.` : '';
  return { ok: true, message: `${name} accepts the key and knows ${id}.${limit}` };
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  return {
    async generate(request) {
      const references = request.references.map((each) => ({ type: 'image_url', image_url: { url: dataUrlOf(each) } }));
      const body = {
        ...(request.recipe.transparent && { output_format: 'png' }),
        ...inputOf(entry, request, references),
        model: pathOf(entry, references.length > 0),
      };
      const reply = await postJson(endpoint, routeUrl(endpoint.base, '/images'), headersOf(endpoint), body, timeoutMs);
      const answer = 'body' in reply && reply.status < 300 ? jsonOf(reply) : {};
      const picture = listOf(answer.data)[0]?.b64_json;
      if (typeof picture !== 'string') throw failureOf(endpoint, entry.id, reply, request);
      const costMicros = usageMicros(answer.usage);
      return { bytes: decodePicture(endpoint, picture, costMicros), costMicros };
    },

    check: () => check(endpoint, entry),
  };
}
