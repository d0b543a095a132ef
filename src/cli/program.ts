import { Command, CommanderError } from 'commander';
import { VERSION } from '../version.ts';
import { reportFailure } from './failure.ts';

/** Adds the options of a command that is a client of the API. Pass what it parses to `connect`. */
function connecting(command: Command): Command {
  return command
    .option('--server <url>', 'use that deployment, not the store on this machine')
    .option('--offline', 'call no provider: new pictures are free placeholders');
}

// Each command's file is loaded when it runs, so that the server carries none of the others' packages.
function createProgram(): Command {
  const program = new Command('magicimg')
    .description('A prompt in a URL becomes a picture, paid for once.')
    .version(VERSION)
    .exitOverride();
  const command = (usage: string, description: string, ...examples: string[]): Command =>
    program
      .command(usage)
      .description(description)
      .addHelpText('after', `\nExample:\n${examples.map((example) => `  $ ${example}`).join('\n')}`);

  command('serve', 'run the server', 'PORT=8080 magicimg serve --offline')
    .option('--offline', 'call no provider: serve stored pictures, and placeholders for the rest')
    .action(async (options) => (await import('./serve.ts')).serve(options));

  connecting(command('models', 'list the models, with prices and abilities', 'magicimg models --json'))
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./models.ts')).models(options));

  return program;
}

/** Runs one command line, and sets the exit code. */
export async function run(args: string[]): Promise<void> {
  try {
    await createProgram().parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else reportFailure(error);
  }
}
