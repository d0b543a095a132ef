import { setTimeout as sleep } from 'node:timers/promises';
import type { Lease } from '../coordination/coordinator.ts';
import { busy, invalid, MagicimgError } from '../core/errors.ts';
import { dollars, usd } from '../core/money.ts';
import { detached } from '../core/requester.ts';
import type { Budget } from '../generation/budget.ts';
import { isUnbilled } from '../generation/paid-call.ts';
import type { References } from '../generation/references.ts';
import { type ChatAnswer, type ChatModel, type ChatRequest, SHOWN_SIDE } from '../providers/chat/wire.ts';
import { ProviderFailure } from '../providers/provider.ts';
import { PLACEHOLDER } from '../records/record.ts';
import {
  DEFAULT_MAX_TOKENS,
  type TextFailure,
  type TextRecipe,
  type TextVersion,
  textDigest,
} from '../records/text.ts';
import { effortOf, encodeReference } from '../renditions/encode.ts';
import type { RenderQueue } from '../renditions/queue.ts';
import type { Renditions } from '../renditions/renditions.ts';
import type { RecordCache } from '../storage/record-cache.ts';

interface Parts {
  budget: Budget;
  references: References;
  recordCache: RecordCache;
  renditions: Renditions;
  queue: RenderQueue;
  now: () => number;
}

/** What a call that may have been billed has left. A cut-off answer has both. */
export interface Attempt {
  version?: TextVersion;
  failure?: TextFailure;
}

/** One purchase, from its reservation to its settlement. It throws only if nothing was billed. */
export type PaidText = (recipe: TextRecipe, model: ChatModel, lease: Lease, maxMicros?: number) => Promise<Attempt>;

const RETRY_DELAYS_MS = [250, 750];
const COOLDOWN_MS = 60_000;
const INSTRUCTIONS = {
  markdown: '\n\nYour answer is saved as a Markdown file. Give only its content, with no remarks around it.',
  plain: '\n\nYour answer is used as plain text. Give only that text, with no Markdown and no remarks around it.',
};
const INSTRUCTION_BYTES = Math.max(...Object.values(INSTRUCTIONS).map(({ length }) => length));

/** What a call reserves, in micro-dollars. */
export function priceOfText(model: ChatModel, size: Parameters<ChatModel['price']>[0]): number {
  return model.price({ ...size, promptBytes: size.promptBytes + INSTRUCTION_BYTES });
}

/** Removes what would drive a terminal, and the code fence that models put around a whole file. */
function tidy(answer: string): string {
  const text = answer
    .replace(/\r\n?/g, '\n')
    .replace(/[^\P{Cc}\n\t]|\p{Cs}/gu, '')
    .trim();
  const fenced = /^```(?:markdown|md|text|txt)\n(.*)\n```$/s.exec(text)?.[1];
  return fenced === undefined || fenced.includes('```') ? text : fenced.trim();
}

function flawOf(text: string, { isCutOff }: ChatAnswer, id: string, maxTokens: number): string | undefined {
  if (isCutOff) return `The answer of ${id} was cut off, with max_tokens at ${maxTokens}. Raise that, or ask for less.`;
  return text ? undefined : `The answer of ${id} was empty. Reword the prompt.`;
}

async function withRetries(model: ChatModel, request: ChatRequest): Promise<ChatAnswer> {
  for (const delayMs of RETRY_DELAYS_MS) {
    try {
      return await model.complete(request);
    } catch (error) {
      if (!(error instanceof ProviderFailure) || error.kind !== 'passing' || error.retryAfterMs) throw error;
      await sleep(delayMs);
    }
  }
  return model.complete(request);
}

function unbilledError({ message, retryAfterMs }: ProviderFailure): MagicimgError {
  if (!retryAfterMs) return new MagicimgError('provider_failed', message);
  return new MagicimgError('busy', message, { retryAfterSeconds: Math.ceil(retryAfterMs / 1000) });
}

export function createPaidText({ budget, references, recordCache, renditions, queue, now }: Parts): PaidText {
  async function copyToShow(digest: string): Promise<ChatRequest['images'][number]> {
    if ((await recordCache.version(digest))?.version.model === PLACEHOLDER)
      throw invalid('A picture among the inputs is a placeholder, so no text about it is bought. Make it real first.');
    const [picture] = await references.find([digest]);
    if (!picture) throw invalid(`The picture ${digest} is not stored here.`);
    const scale = Math.min(1, SHOWN_SIDE / Math.max(picture.width, picture.height));
    const side = (pixels: number): number => Math.max(1, Math.round(pixels * scale));
    const size = { width: side(picture.width), height: side(picture.height) };
    const requester = detached({ client: 'text', privileged: false });
    return queue.prepare(requester, effortOf(picture, { ...size, format: 'jpeg' }), async () =>
      encodeReference(await renditions.source(picture), picture, size),
    );
  }

  function failureOf({ kind, message }: ProviderFailure): TextFailure {
    if (kind === 'moderated') return { code: 'moderated', message };
    return { code: 'provider_failed', message, until: new Date(now() + COOLDOWN_MS).toISOString() };
  }

  return async (recipe, model, lease, maxMicros = Infinity) => {
    const { maxTokens = DEFAULT_MAX_TOKENS } = recipe;
    const promptBytes = Buffer.byteLength(recipe.prompt);
    const price = priceOfText(model, { promptBytes, images: recipe.images.length, maxTokens });
    if (price > maxMicros) {
      const message = `A text from ${model.id} may cost ${dollars(usd(price))}, which is over this request's limit.`;
      throw new MagicimgError('budget_exhausted', message);
    }
    const images: ChatRequest['images'] = [];
    for (const digest of recipe.images) images.push(await copyToShow(digest));
    if (!(await lease.held())) throw busy('Another process has taken over this text. Try again shortly.');

    const reservation = await budget.reserve(model.id, price, 'text');
    const settle = (micros: number): Promise<void> => budget.settle(reservation, { micros, pictures: 0 });
    let answer: ChatAnswer;
    try {
      answer = await withRetries(model, { prompt: recipe.prompt + INSTRUCTIONS[recipe.format], images, maxTokens });
    } catch (error) {
      if (!(error instanceof ProviderFailure)) throw error;
      await settle(isUnbilled(error) ? 0 : (error.costMicros ?? price));
      if (isUnbilled(error)) throw unbilledError(error);
      return { failure: failureOf(error) };
    }
    const costMicros = answer.costMicros ?? price;
    await settle(costMicros);
    const text = tidy(answer.text);
    const flaw = flawOf(text, answer, model.id, maxTokens);
    const createdAt = new Date(now()).toISOString();
    return {
      ...(text && {
        version: { text, digest: textDigest(text), model: model.id, costUsd: usd(costMicros), createdAt },
      }),
      ...(flaw && { failure: { code: 'provider_failed', message: flaw } }),
    };
  };
}
