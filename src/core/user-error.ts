import { MagicimgError, StartupError } from './errors.ts';
import { printable, printableLines } from './printable.ts';

/** A failure that the person at the terminal can fix. The message gives cause and cure, and is shown without a stack. */
export class UserError extends Error {
  override name = 'UserError';
}

/** Cause and cure in words that are safe to print, or undefined for an unexpected failure. */
export function explain(error: unknown): string | undefined {
  if (error instanceof MagicimgError) return printable(`${error.message} (${error.code})`);
  // Node's own message names the file and what is wrong with it.
  const fromSystem = error instanceof Error && 'syscall' in error;
  if (error instanceof UserError || error instanceof StartupError || fromSystem) return printableLines(error.message);
  return undefined;
}

/** The request may have arrived, but the server's own answer did not come back. */
export class NoAnswer extends UserError {
  readonly retryAfterSeconds: number | undefined;

  constructor(message: string, retryAfterSeconds?: number) {
    super(message);
    this.retryAfterSeconds = retryAfterSeconds;
  }
}

/** A signal came, and no further request is taken. */
export class Interrupted extends UserError {}
