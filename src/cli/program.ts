import { Command, CommanderError } from 'commander';
import { printableLines } from '../core/printable.ts';
import { VERSION } from '../core/version.ts';
import { restartTuned } from '../node/tuning.ts';
import { type AddCommand, EXAMPLE_SERVER } from './commands/declare.ts';
import { addDoctorCommands } from './commands/doctor/index.ts';
import { addManifestCommands } from './commands/manifest/index.ts';
import { addPictureCommands } from './commands/pictures/index.ts';
import { addScanCommand } from './commands/scan/index.ts';
import { addStoreCommands } from './commands/store/index.ts';
import { addWantedCommands } from './commands/wanted/index.ts';
import { reportFailure } from './failure.ts';

/** Every other command takes `--json`. */
const WITHOUT_JSON = ['serve', 'mcp', 'init'];

/** `-offline` would be read as `-o ffline`, and buy a picture. */
function refuseSingleDashes(command: Command, args: string[]): void {
  const typed = args.find((arg) => command.options.some(({ long }) => long === `-${arg}`));
  if (typed) command.error(`error: unknown option '${typed}'\n(Did you mean -${typed}?)`);
}

// Each action imports its command's code when it runs, so that `serve` does not load the other commands' packages.
function createProgram(): Command {
  const program = new Command('magicimg')
    .description('A prompt in a URL becomes a picture, paid for once.')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
  const command: AddCommand = (usage, description, ...examples) =>
    program
      .command(usage)
      .description(description)
      .addHelpText('after', `\nExample:\n${examples.map((example) => `  $ ${example}`).join('\n')}`);
  const apiCommand: AddCommand = (...help) =>
    command(...help)
      .option('--server <url>', 'use that deployment, not the store on this machine')
      .option('--offline', 'call no provider: new pictures are free placeholders');
  const declarers = { command, apiCommand };

  command('serve', 'run the server', 'PORT=8080 magicimg serve --offline')
    .option('--offline', 'call no provider: serve stored pictures, and placeholders for the rest')
    .action(async (options) => {
      restartTuned();
      await (await import('./commands/serve.ts')).serve(options);
    });

  addPictureCommands(declarers);
  addWantedCommands(declarers);
  addStoreCommands(declarers);
  addDoctorCommands(declarers);

  apiCommand(
    'mcp',
    'serve pictures to an AI assistant, over MCP on standard input and output',
    `magicimg mcp ${EXAMPLE_SERVER}`,
  ).action(async (options) => (await import('./commands/mcp.ts')).mcp(options));

  apiCommand('models', 'list the models, with prices and abilities', 'magicimg models --json')
    .option('--all', 'also list the providers that are not configured')
    .action(async (options) => (await import('./commands/models.ts')).models(options));

  addManifestCommands(declarers);
  addScanCommand(declarers);
  for (const each of program.commands) if (!WITHOUT_JSON.includes(each.name())) each.option('--json', 'print JSON');
  return program;
}

/** Runs one command line, and sets the exit code. */
export async function run(args: string[]): Promise<void> {
  try {
    await createProgram()
      .hook('preAction', (_, command) => refuseSingleDashes(command, args))
      .parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode;
    else reportFailure(error);
  }
}
