import { MAX_PICTURE_MB } from '../core/limits.ts';
import { type Cause, causeOf } from './error-causes.ts';
import { type ModelRequest, ProviderFailure } from './provider.ts';
import { MAX_WAIT_MS, retryAfterMs } from './retry-after.ts';
import type { Timing } from './timing.ts';
import type { Head, NetworkError, Reply, Transport } from './transport.ts';

/** A provider as configured here. */
export interface Endpoint {
  /** What messages call it. */
  name: string;
  /** The names of its settings, for messages. */
  keySetting: string;
  urlSetting: string;
  /** May have a query, which goes with every call. */
  base: string;
  key: string | undefined;
  transport: Transport;
  timing: Timing;
}

/** A failure that only the operator can fix. */
export function refusal(
  endpoint: Endpoint,
  id: string,
  cause: Exclude<Cause, 'moderated'> | 'noBilling',
): ProviderFailure {
  const { keySetting: key, urlSetting } = endpoint;
  const explanation = {
    badKey: endpoint.key ? `rejected the API key. Check ${key}` : `wants an API key. Set ${key}`,
    badModel: `rejected the model ${id}: it is unknown, retired or not offered there. Choose another model, or check ${urlSetting}`,
    noCredit: 'says that the account has no credit left. Add credit there',
    noBilling: `has no free tier for ${id}, and the API key's project has no billing. Turn billing on there`,
    suspended: 'says that the account is suspended. Contact its support',
    blockedKey: `says that the API key is blocked or has expired. Unblock it there, or replace ${key}`,
    projectLimit: "says that the project has reached its spending limit. Raise the project's limit there",
    keyLimit: "says that the API key has reached its spending limit. Raise the key's limit there",
    creditOrLimit:
      'says that the account has no credit left or has reached its spending limit. Check its billing there',
    spendingLimit: 'says that a spending limit has been reached. Raise the limit there, or wait until it resets',
    restrictedKey: `says that the API key is restricted, and lacks the permission to use ${id}. Grant it there, or replace ${key}`,
    region: "does not serve this server's country or region. Use another provider",
    address: "does not allow this server's IP address. Add it to the account's allow list there",
    unverified: `does not let this account use ${id}. Verify the organization in its settings there`,
    unknownField: `rejected a field of the request for ${id} as invalid: it does not take that field. Leave it out with "omit" in MODELS_FILE`,
  }[cause];
  return new ProviderFailure('rejected', `${endpoint.name} ${explanation}.`);
}

export function moderated({ name }: Endpoint, what: string, costMicros?: number): ProviderFailure {
  return new ProviderFailure('moderated', `${name} refused ${what} under its content policy. Reword the prompt.`, {
    costMicros,
  });
}

const PERHAPS_BILLED = ' The call may have been billed.';

export const TOO_SLOW = 'an outage, an overload, or a model that needs a longer timeoutSeconds in MODELS_FILE';

/** A failure after the provider may have charged. */
export function lost({ name }: Endpoint, what: string, costMicros?: number): ProviderFailure {
  return new ProviderFailure('lost', `${name} ${what}.${PERHAPS_BILLED} Try again later.`, { costMicros });
}

/** The provider says that the task failed. `costMicros` is 0 where it is known not to bill that. */
export function ended({ name }: Endpoint, costMicros?: number): ProviderFailure {
  const billed = costMicros === 0 ? '' : ' It may have been billed.';
  return new ProviderFailure('ended', `${name} ended the task with an error.${billed} Try again later.`, {
    costMicros,
  });
}

/** A check that was answered by something other than the provider's API, such as a web page. */
export function notJson({ name, urlSetting }: Endpoint): { ok: false; message: string } {
  return { ok: false, message: `${name} does not answer as its API does. Check ${urlSetting}.` };
}

/** A check is never billed, so its message must not say that it may have been. */
export function failedCheck({ message }: ProviderFailure): { ok: false; message: string } {
  return { ok: false, message: message.replace(PERHAPS_BILLED, '') };
}

/** For a provider that names its wait in the body of a reply, and not in `Retry-After`. */
export function withWait(failure: ProviderFailure, waitMs: number | undefined): ProviderFailure {
  if (failure.kind !== 'passing' || waitMs === undefined) return failure;
  return new ProviderFailure('passing', failure.message, { retryAfterMs: Math.min(Math.ceil(waitMs), MAX_WAIT_MS) });
}

/** What an error status means when the body says nothing more exact. */
export function failureOfStatus(endpoint: Endpoint, id: string, { status, headers }: Head): ProviderFailure {
  const { name, urlSetting } = endpoint;
  const wait = { retryAfterMs: retryAfterMs(headers) };
  if (status === 401 || status === 403) return refusal(endpoint, id, 'badKey');
  if (status === 402) return refusal(endpoint, id, 'noCredit');
  if (status === 404) return refusal(endpoint, id, 'badModel');
  if (status === 429)
    return new ProviderFailure('passing', `${name} is busy: its rate limit was reached. Try again soon.`, wait);
  if (status === 503)
    return new ProviderFailure('passing', `${name} is unavailable: an outage (HTTP 503). Try again soon.`, wait);
  // Gateways answer 408 and 499 when they stop waiting for the provider behind them, and a 303 points to work done.
  if (status >= 500 || [303, 408, 499].includes(status)) return lost(endpoint, `failed: an outage (HTTP ${status})`);
  if (status < 400) {
    return new ProviderFailure(
      'rejected',
      `${name} answered with a redirect, which is never followed with the key. Set ${urlSetting} to the final address.`,
    );
  }
  return new ProviderFailure(
    'rejected',
    `${name} rejected the request for ${id} as invalid (HTTP ${status}). Try another shape or model; MODELS_FILE can correct what a model takes.`,
    { causedByInput: [400, 413, 422].includes(status) },
  );
}

export function failureOfNetwork(
  endpoint: Endpoint,
  id: string,
  { fault, code, undecodable, status, headers = {} }: NetworkError,
): ProviderFailure {
  if (fault === 'unsent') {
    const cause = code === 'UND_ERR_ABORTED' ? 'the proxy refused the connection' : (code ?? 'no connection');
    return new ProviderFailure(
      'passing',
      `${endpoint.name} could not be reached (${cause}): an outage, or a fault in the network, HTTPS_PROXY or ${endpoint.urlSetting}. Try again soon.`,
    );
  }
  // Of all statuses only 400 needs its body, which may tell of moderation.
  if (status !== undefined && status > 400) return failureOfStatus(endpoint, id, { status, headers });
  if (fault === 'too_large')
    return lost(endpoint, `sent a reply that is too large (a picture may have ${MAX_PICTURE_MB} MB)`);
  if (undecodable) return lost(endpoint, 'sent a reply whose Content-Encoding could not be decoded');
  if (fault === 'timeout') return lost(endpoint, `did not answer in time: ${TOO_SLOW}`);
  return lost(endpoint, 'dropped the connection: an outage or a network fault');
}

/** The failure that an error reply's body names, if any. A check of the API key has no `request`. */
export function failureOfBody(
  endpoint: Endpoint,
  id: string,
  reply: Reply,
  request?: ModelRequest,
): ProviderFailure | undefined {
  const cause = causeOf(reply, request?.recipe.prompt);
  if (cause === undefined) return undefined;
  if (cause === 'moderated') return moderated(endpoint, 'the prompt or the picture');
  const { message } = refusal(endpoint, id, cause);
  // The status still decides whether it was billed: a gateway may have tried several providers.
  if (reply.status < 300 || failureOfStatus(endpoint, id, reply).kind === 'lost') {
    return new ProviderFailure('lost', message + PERHAPS_BILLED);
  }
  // References and transparency add fields of their own, without which other requests may succeed.
  const addsFields = request !== undefined && (request.references.length > 0 || request.recipe.transparent);
  return new ProviderFailure('rejected', message, { causedByInput: cause === 'unknownField' && addsFields });
}

/** What a call that did not succeed means: by its network fault, else its body, else its status. */
export function failureOfReply(
  endpoint: Endpoint,
  id: string,
  reply: Reply | NetworkError,
  request?: ModelRequest,
): ProviderFailure {
  if ('fault' in reply) return failureOfNetwork(endpoint, id, reply);
  return failureOfBody(endpoint, id, reply, request) ?? failureOfStatus(endpoint, id, reply);
}
