import { createInterface } from 'node:readline';
import { printableLines } from '../../core/printable.ts';
import { UserError } from '../../core/user-error.ts';

/** Returns only on a yes, from the flag or from the terminal. Anything else is thrown as a `UserError`. */
export async function confirm(question: string, { yes }: { yes?: boolean | undefined }): Promise<void> {
  if (yes) return;
  if (!process.stdin.isTTY) throw new UserError(`${question} There is no terminal to ask on: pass --yes to agree.`);
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await new Promise<string>((resolve) => {
    // Ctrl-C and Ctrl-D both close it.
    terminal.once('close', () => resolve(''));
    terminal.question(`${printableLines(question)} [y/N] `, resolve);
  });
  terminal.close();
  if (!/^y(es)?$/i.test(answer.trim())) throw new UserError('Stopped, with nothing changed.');
}
