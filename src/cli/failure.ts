import { StartupError } from '../core/errors.ts';
import { printable } from '../core/printable.ts';
import { explain } from '../core/user-error.ts';

/** Tells the person at the terminal, and sets the exit code. */
export function reportFailure(error: unknown): void {
  const explanation = explain(error);
  if (error instanceof StartupError)
    console.error(`magicimg cannot start:\n${error.faults.map((fault) => `  - ${printable(fault)}`).join('\n')}`);
  else console.error(explanation === undefined ? error : `magicimg: ${explanation}`);
  process.exitCode = 1;
}
