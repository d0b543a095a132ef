import { type Cause, causeOf } from './error-causes.ts';
import { badKey, badModel, type Endpoint, failureOfStatus, moderated, noCredit, PERHAPS_BILLED } from './failures.ts';
import { type ModelRequest, ProviderFailure } from './provider.ts';
import type { Reply } from './transport.ts';

/** A failure that only the operator can fix. */
export function refusal(endpoint: Endpoint, id: string, cause: Exclude<Cause, 'moderated'>): ProviderFailure {
  if (cause === 'badKey') return badKey(endpoint);
  if (cause === 'badModel') return badModel(endpoint, id);
  if (cause === 'noCredit') return noCredit(endpoint);
  const key = endpoint.keySetting;
  const explanation = {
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
