import { expect, test } from 'vitest';
import { startBfl, startOpenai } from '../fakes/index.ts';
import { answer, listen } from '../fakes/server.ts';
import { closing, failureOf, generate, open, referenceOf } from './setup.ts';

const error = (code, message = 'Secret words.', more = {}) => ({
  error: { message, type: null, param: null, code, ...more },
});
const quota = (code) => error(code, undefined, { type: 'insufficient_quota' });

async function failure(status, body, { recipe = {}, references = [], start = startOpenai } = {}) {
  const fake = closing(await start());
  fake.next({ reply: { status, body } });
  return failureOf(generate(open(fake.settings), recipe, references));
}

test.each([
  [400, error('400', 'litellm.BadRequestError: litellm.ContentPolicyViolationError: AzureException')],
  [400, error('400', 'OpenAIException - Your request was rejected by the safety system.')],
  [400, error('400', 'The request was refused: content policy violation')],
  [400, error('400', 'OpenAIException - {"error": {"code": "moderation_blocked"}}')],
  [400, error('BadRequest', undefined, { inner_error: { code: 'ResponsibleAIPolicyViolation' } })],
  [400, error('content_filter')],
  [400, error('moderation_blocked', 'More of this may get your account suspended.')],
  [400, { code: 'Client specified an invalid argument', error: 'Generated image rejected by content moderation.' }],
  [422, error(null, 'image may contain NSFW content')],
  [500, error('500', 'litellm.ContentPolicyViolationError')],
  [200, error('contentFilter')],
])('HTTP %i with %j is moderation', async (status, body) => {
  expect(await failure(status, body)).toMatchObject({ kind: 'moderated', causedByInput: true });
});

// biome-ignore format: one reply a line
test.each([
  [403, error('403', 'Your resource has been temporarily blocked: it may violate our content policy.'), /suspended/],
  [403, error(null, 'Your account has been suspended.'), /suspended/],
  [401, error('account_deactivated'), /suspended/],
  [429, error('access_terminated'), /suspended/],
  [401, error('401', 'Authentication Error, Key is blocked.'), /key is blocked/],
  [401, error(null, 'You have insufficient permissions. Missing scopes: api.model.images.request.'), /restricted/],
  [403, error('403', undefined, { type: 'key_model_access_denied', param: 'model' }), /restricted/],
  [429, quota('project_spend_limit_exceeded'), /project has reached its spending limit/],
  [429, quota('api_key_spend_limit_exceeded'), /key has reached its spending limit/],
  [429, quota('organization_spend_limit_exceeded'), /a spending limit/],
  [429, quota('organization_usage_limit_exceeded'), /a spending limit/],
  [429, error('credit_balance_exhausted'), /no credit/],
  [429, error('429', 'litellm.RateLimitError: OpenAIException - You exceeded your current quota'), /no credit/],
  [400, error('400', 'Budget has been exceeded! Current cost: 11, Max budget: 10'), /a spending limit/],
  [429, error('429', undefined, { type: 'budget_exceeded' }), /a spending limit/],
  [403, { error: 'Your team has either used all available credits or reached its spending limit.' }, /credit left or/],
  [403, error('unsupported_country_region_territory'), /country or region/],
  [403, error('403', 'Public access is disabled. Please configure private endpoint.'), /IP address/],
  [401, error('ip_not_authorized'), /IP address/],
  [400, { error: 'Incorrect API key provided: xa***' }, /rejected the API key/],
  [400, error('400', 'Invalid model name passed in model=x'), /rejected the model/],
  [400, { code: '400', error: 'Argument not supported: size' }, /"omit" in MODELS_FILE/],
])("HTTP %i with %j is the operator's to mend", async (status, body, message) => {
  const found = await failure(status, body);
  expect(found).toMatchObject({ kind: 'rejected', causedByInput: false, message: expect.stringMatching(message) });
  expect(found.message).not.toContain('Secret');
});

test.each([
  [429, error('rate_limit_exceeded', 'Rate limit reached. Add a payment method at /account/billing.'), 'passing'],
  [429, error('429', 'You exceeded your current quota. Status: RESOURCE_EXHAUSTED'), 'passing'],
  [503, error('503', 'The content moderation service is down.'), 'passing'],
  [500, error('500', 'Your resource has been temporarily blocked for content policy reasons'), 'lost'],
  [200, error('insufficient_quota'), 'lost'],
])('HTTP %i with %j is %s', async (status, body, kind) => {
  expect((await failure(status, body)).kind).toBe(kind);
});

test.each([
  [403, { detail: 'Your account is suspended' }, /suspended/, false],
  [422, { detail: 'The input image is too large' }, /as invalid/, true],
  [413, '<h1>Too large</h1>', /as invalid/, true],
])("BFL's HTTP %i with %j gets its true cause", async (status, body, message, causedByInput) => {
  const found = await failure(status, body, { start: startBfl });
  expect(found).toMatchObject({ message: expect.stringMatching(message), causedByInput });
});

test.each(['My account is suspended', 'a poster on content policy', 'insufficient_quota'])(
  'an error that quotes the prompt %j is not read by its words',
  async (prompt) => {
    const found = await failure(400, error('400', `The prompt "${prompt}" is too short`), { recipe: { prompt } });
    expect(found).toMatchObject({ kind: 'rejected', causedByInput: true });
  },
);

test('moderation is still known when the prompt has the same words', async () => {
  const body = error('400', 'Refused under our content policy');
  expect((await failure(400, body, { recipe: { prompt: 'a poster on content policy' } })).kind).toBe('moderated');
});

test.each([
  [404, 'Not Found', /maxReferences to 0/],
  [400, error('unknown_parameter'), /omit/],
])('a server that fails only on references (HTTP %i) is not at fault', async (status, body, message) => {
  const found = await failure(status, body, { references: [await referenceOf(256, 256)] });
  expect(found).toMatchObject({ kind: 'rejected', causedByInput: true, message: expect.stringMatching(message) });
});

test('a key that may not read models passes the check, since it may still make pictures', async () => {
  const reply = { status: 403, body: { error: 'Missing scopes: api.model.read.' } };
  const server = closing(await listen((_request, response) => answer(response, reply)));
  const outcome = await open({ OPENAI_BASE_URL: server.url, OPENAI_API_KEY: 'k' }).find('openai').check();
  expect(outcome).toEqual({ ok: true, message: expect.stringContaining('restricted') });
});
