import { inputOf, pathOf, unknownInputs } from '../aggregator.ts';
import type { Entry, Wire } from '../descriptor.ts';
import { type Endpoint, failedCheck, lost, notJson } from '../failures.ts';
import { isOnOrigin, routeUrl } from '../hosts.ts';
import { getJson, postJson } from '../json-calls.ts';
import { jsonOf } from '../transport.ts';
import { addressOf, failureOf, headersOf } from './requests.ts';
import { finishTask } from './task.ts';

/** The shortest that Replicate takes. */
const MIN_CANCEL_SECONDS = 5;

/** Behind a gateway the prediction still names Replicate's own address, so the gateway is asked by id. */
function pollingUrlOf(base: string, { id, urls }: Record<string, unknown>): string | undefined {
  const named: unknown = Object(urls).get;
  if (isOnOrigin(named, base)) return String(named);
  return typeof id === 'string' && /^[\w-]+$/.test(id) ? routeUrl(base, `/predictions/${id}`) : undefined;
}

async function check(endpoint: Endpoint, entry: Entry): ReturnType<Wire['check']> {
  const { base, name } = endpoint;
  const { id } = entry;
  const account = await getJson(endpoint, routeUrl(base, '/account'), headersOf(endpoint));
  if ('fault' in account || account.status >= 300) return failedCheck(failureOf(endpoint, id, account));
  if (typeof jsonOf(account).username !== 'string') return notJson(endpoint);

  const [path, version] = pathOf(entry).split(':');
  const reply = await getJson(endpoint, routeUrl(base, `/models/${path}`), headersOf(endpoint));
  if ('fault' in reply || reply.status >= 300) return failedCheck(failureOf(endpoint, id, reply));
  const model = jsonOf(reply);
  if (model.is_official === false && !version)
    return { ok: false, message: `${name} runs ${id} only by version. End its id in :<version> in MODELS_FILE.` };
  const latest = Object(model.latest_version);
  // Only the latest version's inputs are told here.
  const inputs: unknown =
    (!version || version === latest.id) && latest.openapi_schema?.components?.schemas?.Input?.properties;
  const fault = inputs ? unknownInputs(entry, Object.keys(inputs)) : undefined;
  if (fault) return { ok: false, message: `${name} ${fault}.` };
  return { ok: true, message: `${name} accepts the key and knows ${id}. Only a picture can test the credit.` };
}

export function connect(endpoint: Endpoint, entry: Entry, timeoutMs: number): Wire {
  const { base, timing } = endpoint;
  // Replicate stops a task that we have stopped waiting for. `Prefer: wait` is not sent: it would delay the ticket.
  const cancelAfter = `${Math.max(MIN_CANCEL_SECONDS, Math.ceil(timeoutMs / 1000))}s`;
  return {
    async generate(request, onAccepted) {
      const references = await Promise.all(request.references.map((each) => addressOf(endpoint, entry.id, each)));
      const [path, version] = pathOf(entry, references.length > 0).split(':');
      const url = routeUrl(base, version ? '/predictions' : `/models/${path}/predictions`);
      const headers = { ...headersOf(endpoint), 'cancel-after': cancelAfter };
      const body = { version, input: inputOf(entry, request, references) };
      const reply = await postJson(endpoint, url, headers, body, timing.transferMs);
      if ('fault' in reply || reply.status >= 300) throw failureOf(endpoint, entry.id, reply, request);
      const pollingUrl = pollingUrlOf(base, jsonOf(reply));
      if (!pollingUrl) throw lost(endpoint, 'answered without naming a task');
      const ticket = { pollingUrl, byVersion: version !== undefined };
      // The task is paid for, so it is finished even if the ticket cannot be stored.
      await onAccepted(ticket).catch(() => undefined);
      return finishTask(endpoint, ticket, timeoutMs);
    },

    resume: (ticket) => finishTask(endpoint, ticket, timeoutMs),

    check: () => check(endpoint, entry),
  };
}
