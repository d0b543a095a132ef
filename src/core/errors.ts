/** Every error code, with its HTTP status and title. */
export const ERRORS = {
  invalid_request: [400, 'Invalid request'],
  unauthorized: [401, 'Unauthorized'],
  budget_exhausted: [402, 'Budget exhausted'],
  bad_signature: [403, 'Bad signature'],
  bad_referer: [403, 'Site not allowed'],
  preset_required: [403, 'Preset required'],
  not_found: [404, 'Not found'],
  conflict: [409, 'Conflict'],
  blocked: [410, 'Picture deleted'],
  too_large: [413, 'Too large'],
  moderated: [422, 'Refused by the provider'],
  rate_limited: [429, 'Too many new pictures'],
  store_damaged: [500, 'Store damaged'],
  internal_error: [500, 'Internal error'],
  provider_failed: [502, 'Provider failed'],
  busy: [503, 'Busy'],
  still_generating: [504, 'Still generating'],
  store_full: [507, 'Store full'],
} as const;

export type ErrorCode = keyof typeof ERRORS;

/** The message reaches visitors: it gives cause and cure, and never a secret or a provider's own text. */
export class MagicimgError extends Error {
  readonly code: ErrorCode;
  readonly retryAfterSeconds: number | undefined;

  constructor(code: ErrorCode, message: string, options: { retryAfterSeconds?: number; cause?: unknown } = {}) {
    super(message, { cause: options.cause });
    this.name = 'MagicimgError';
    this.code = code;
    this.retryAfterSeconds = options.retryAfterSeconds;
  }
}

export function invalid(message: string): MagicimgError {
  return new MagicimgError('invalid_request', message);
}

export function busy(message: string, cause?: unknown): MagicimgError {
  return new MagicimgError('busy', message, { retryAfterSeconds: 5, cause });
}

/** True for our own codes and for Node's, such as `ENOENT`. */
export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}

/** What stops a start: all that is wrong with the settings or the store, one line each. */
export class StartupError extends Error {
  readonly faults: string[];

  constructor(faults: string[]) {
    super(faults.join('\n'));
    this.name = 'StartupError';
    this.faults = faults;
  }
}
