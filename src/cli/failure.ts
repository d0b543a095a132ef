import { StartupError } from '../errors.ts';

/** Tells the person at the terminal, and sets the exit code. */
export function reportFailure(error: unknown): void {
  if (error instanceof StartupError)
    console.error(`magicimg cannot start:\n${error.faults.map((fault) => `  - ${fault}`).join('\n')}`);
  else console.error(error);
  process.exitCode = 1;
}
