import { invalid } from '../../core/errors.ts';
import { OPENAI_BASE_URL } from '../openai/wire.ts';

export const MISTRAL_BASE_URL = 'https://api.mistral.ai/v1';

/** Dollars for a million tokens, which is micro-dollars for one. */
export type TokenPrice = { input: number; output: number };

export type ChatSettings = {
  [Name in 'OPENAI_API_KEY' | 'OPENAI_BASE_URL' | 'MISTRAL_API_KEY' | 'MISTRAL_BASE_URL' | 'TEXT_MODEL']?:
    | string
    | undefined;
} & { TEXT_PRICES?: Map<string, TokenPrice> | undefined };

/** A text model, and the server that has it. */
export interface ChatSpec {
  id: string;
  server: { name: string; keySetting: string; urlSetting: string; base: string; key: string | undefined };
  price: TokenPrice;
  isPriceKnown: boolean;
  /** The request's fields that limit the answer. */
  limitFields(maxTokens: number): Record<string, unknown>;
}

const OPENAI_PRICES = new Map([
  ['gpt-6-luna', { input: 0.1, output: 0.5 }],
  ['gpt-5.6-luna', { input: 0.2, output: 1.2 }],
]);
const MISTRAL_PRICES = new Map([
  ['mistral-small-latest', { input: 0.15, output: 0.6 }],
  ['ministral-8b-latest', { input: 0.15, output: 0.15 }],
  ['ministral-3b-latest', { input: 0.1, output: 0.1 }],
]);
/** As dear as a large model. */
const UNKNOWN_PRICE = { input: 10, output: 50 };

export const isMistralName = (name: string): boolean =>
  /^(open-)?(mi[sx]|minis|pix|magis|codes|devs)tral([-:]|$)/i.test(name);

function serversOf(settings: ChatSettings) {
  const server = (name: string, prefix: 'OPENAI' | 'MISTRAL', usual: string) => {
    const [keySetting, urlSetting] = [`${prefix}_API_KEY`, `${prefix}_BASE_URL`] as const;
    const [key, base = usual] = [settings[keySetting], settings[urlSetting]];
    const isOwn = base !== usual;
    const shown = isOwn ? `The server at ${urlSetting}` : name;
    return { name: shown, keySetting, urlSetting, base, key, isOwn, isConfigured: Boolean(key) || isOwn };
  };
  return {
    openai: server('OpenAI', 'OPENAI', OPENAI_BASE_URL),
    mistral: server('Mistral', 'MISTRAL', MISTRAL_BASE_URL),
  };
}

export function hasTextProvider(settings: ChatSettings): boolean {
  return Object.values(serversOf(settings)).some(({ isConfigured }) => isConfigured);
}

/** The model of that name, by default TEXT_MODEL. Throws `invalid_request` if its provider is not set up. */
export function chatSpecOf(settings: ChatSettings, named = settings.TEXT_MODEL): ChatSpec {
  const { openai, mistral } = serversOf(settings);
  // A keyless server at OPENAI_BASE_URL is there for pictures, and is unlikely to have OpenAI's text model.
  const name = named ?? (mistral.key && !openai.key ? 'mistral-small-latest' : 'gpt-6-luna');
  // A compatible server may run Mistral's open models.
  const isMistral = isMistralName(name) && (mistral.isConfigured || !openai.isOwn);
  const server = isMistral ? mistral : openai;
  if (!server.isConfigured) {
    const other = named ? '' : ` or ${mistral.keySetting}`;
    throw invalid(`The text model ${name} needs ${server.keySetting}${other}, which is not set.`);
  }
  const typed = isMistral ? name.replace(/^mistral:/i, '') : name;
  const lower = typed.toLowerCase();
  const listed = (isMistral ? MISTRAL_PRICES : OPENAI_PRICES).get(lower);
  const price = settings.TEXT_PRICES?.get(name.toLowerCase()) ?? settings.TEXT_PRICES?.get(lower) ?? listed;

  function limitFields(maxTokens: number): Record<string, unknown> {
    const isOpenais = !isMistral && (!server.isOwn || /^(gpt-[5-9]|o\d)/.test(lower));
    if (!isOpenais) return { max_tokens: maxTokens };
    // Reasoning is billed as output. Not every model can have it switched off, so only the listed ones are asked to.
    return { max_completion_tokens: maxTokens, ...(listed && { reasoning_effort: 'none' }) };
  }
  return {
    id: listed ? lower : typed,
    server,
    price: price ?? UNKNOWN_PRICE,
    isPriceKnown: Boolean(price),
    limitFields,
  };
}
