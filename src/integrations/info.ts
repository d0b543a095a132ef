import { ERRORS, type ErrorCode, invalid, MagicimgError } from '../core/errors.ts';
import type { Recipe } from '../url/recipe.ts';

/** The answer of `/info`. A newer server may add fields and states. */
export interface ImageInfo {
  key: string;
  recipe: Recipe;
  state: 'missing' | 'generating' | 'ready' | 'review' | 'refused' | 'blocked' | (string & {});
  /** What asking for the picture now would cost: 0 unless it is missing. */
  estimateUsd: number;
  model?: string;
  message?: string;
  /** Null unless the state is `ready`. */
  image: {
    digest: string;
    /** The original, relative to the server's root. */
    url: string;
    format: string;
    bytes: number;
    width: number;
    height: number;
    transparent: boolean;
    /** For a stand-in while the picture loads: a ThumbHash in base64, and the average colour. */
    thumbhash: string;
    color: string;
    model: string;
    costUsd: number;
    createdAt: string;
    alt?: string | null;
    focus?: { x: number; y: number } | null;
  } | null;
}

const TIMEOUT_MS = 30_000;

export async function fetchInfo(server: string, query: string): Promise<ImageInfo> {
  const endpoint = `${server}/info`;
  if (!/^https?:/i.test(server) && !('location' in globalThis)) {
    throw invalid("Outside a browser, info needs the server's whole URL, such as https://img.example.com.");
  }
  const response = await fetch(`${endpoint}?${query}`, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch((cause) => {
    throw new Error(`${endpoint} did not answer. Is magicimg running there?`, { cause });
  });
  const body = (await response.json().catch(() => undefined)) as
    | Partial<ImageInfo & { code: ErrorCode }>
    | null
    | undefined;
  if (response.ok && body?.key && body.state) return body as ImageInfo;
  if (body?.code && Object.hasOwn(ERRORS, body.code)) throw new MagicimgError(body.code, String(body.message));
  throw new Error(`${endpoint} answered ${response.status}, and not as magicimg does. Check the server's URL.`);
}
