import { jsonOf, type Reply } from './transport.ts';

const MAX_TEXT_LENGTH = 8000;

/**
 * Gateways replace a provider's error code with the HTTP status and quote the original in their message, so each
 * cause is known by its codes and by its phrases. The first match wins: a suspension may mention the content policy.
 */
const PATTERNS = {
  suspended:
    /account_(deactivated|suspended)|access_terminated|organization_deactivated|\b(account|organi[sz]ation|subscription|resource|team|project)\b[^.]{0,60}\b(is|was|been) (\w+ )?(suspended|deactivated|terminated|disabled|banned)|(resource|account|team) (is|has been) (\w+ )?blocked|access (was|has been) terminated|(^|\. )(account|organi[sz]ation) suspended/,
  blockedKey: /key (is|was|has been) (currently )?(blocked|disabled)|expired[ _]key|key (is |has )?expired/,
  moderated:
    /moderation_blocked|content_?policy_?violation|content_?filter(ed)?\b|content_safety_violation|responsibleaipolicyviolation|content[- ]moderated|request moderated|image_safety|prohibited_content/,
  projectLimit: /project_spend_limit_exceeded|project[^.]{0,60}(spend(ing)? limit|budget)/,
  keyLimit: /api_key_spend_limit_exceeded|key limit exceeded/,
  creditOrLimit: /used all available credits/,
  spendingLimit:
    /organization_(spend|usage)_limit_exceeded|billing[_ ]hard[_ ]limit|budget_?exceeded|exceeded ?budget|budget has been exceeded|crossed budget|spend(ing)? limit/,
  noCredit:
    /insufficient[_ ](user_)?(quota|credits?|balance|funds)|credit_balance_exhausted|billing_not_active|exceeded your current quota|credit limit exceeded|credit balance is too low|out of credits?/,
  restrictedKey: /missing[_ ]scope|insufficient[_ ]permissions|model_access_denied|not allowed to access model/,
  region: /unsupported_country|country, region, or territory not supported/,
  address: /ip[_ ]not[_ ](authorized|allowed)|virtual network\/firewall rules|public access is disabled/,
  unverified: /organization must be verified/,
  badKey: /invalid[_ ]api[_ ]key|incorrect api key/,
  badModel: /model_not_found|deploymentnotfound|invalid model name|\bparam=model\b/,
  unknownField:
    /(unknown|unsupported)[_ ]parameter|argument not supported|unrecognized request argument|unsupportedparamserror|extra_forbidden/,
  // In ordinary words, which an outage of the filter itself might also use.
  moderatedInWords:
    /content (management )?polic(y|ies)|safety system|content (moderation|filter)|contains? nsfw|responsible ai/,
};

export type Cause = Exclude<keyof typeof PATTERNS, 'moderatedInWords'>;

/** The parts of an error body that explain it, in lower case. FastAPI's echo of the request is left out. */
function textOf(value: unknown, depth = 0): string {
  if (typeof value === 'string') return value.slice(0, MAX_TEXT_LENGTH).toLowerCase();
  if (typeof value !== 'object' || value === null || depth > 3) return '';
  const { code, type, param, inner_error, innererror, error, message, msg, detail }: Record<string, unknown> =
    Object(value);
  const parts = Array.isArray(value)
    ? value.slice(0, 5)
    : [code, type, typeof param === 'string' && `param=${param}`, inner_error, innererror, error, message, msg, detail];
  return parts.flatMap((part) => textOf(part, depth + 1) || []).join('. ');
}

/** What the body of an error reply says went wrong, if it is something that we know. */
export function causeOf(reply: Reply, prompt = ''): Cause | undefined {
  const said = textOf(jsonOf(reply)).slice(0, MAX_TEXT_LENGTH);
  const { status } = reply;
  const asked = prompt.toLowerCase();

  function matches(cause: keyof typeof PATTERNS): boolean {
    const pattern = PATTERNS[cause];
    if (cause === 'moderatedInWords' && ![200, 400, 403, 422, 451].includes(status)) return false;
    // Google words its limits for each minute as OpenAI words spent credit.
    if (cause === 'noCredit' && said.includes('resource_exhausted')) return false;
    if (!pattern.test(asked) || [401, 402, 429].includes(status)) return pattern.test(said);
    // An error may quote the prompt, whole or in part, and a visitor's words must not pass for the provider's.
    return cause.startsWith('moderated') && pattern.test(said.replace(asked, ''));
  }

  const cause = (Object.keys(PATTERNS) as (keyof typeof PATTERNS)[]).find(matches);
  return cause === 'moderatedInWords' ? 'moderated' : cause;
}
