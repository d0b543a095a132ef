import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { VERSION } from '../core/version.ts';
import { restartTuned } from '../node/tuning.ts';
import { reportFailure } from './failure.ts';
import { withPictureFlags } from './picture-flags.ts';
import { printableLines } from './terminal/printable.ts';

/** Adds the options of a command that is a client of the API. Pass what it parses to `connect`. */
function connecting(command: Command): Command {
  return command
    .option('--server <url>', 'use that deployment, not the store on this machine')
    .option('--offline', 'call no provider: new pictures are free placeholders');
}

function upTo(most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${most}.`);
  };
}

function maxCostOption(): Option {
  return new Option(
    '--max-cost <dollars>',
    'the most to spend in all; above the quote, it allows a dearer provider',
  ).argParser((text) => {
    if (/^\$?(\d{1,6}(\.\d{1,6})?|\.\d{1,6})$/.test(text)) return Number(text.replace('$', ''));
    throw new InvalidArgumentError('It must be an amount of US dollars, such as 0.50.');
  });
}

/** `-offline` would be read as `-o ffline`, and buy a picture. */
function refuseSingleDashes(command: Command, args: string[]): void {
  const typed = args.find((arg) => command.options.some(({ long }) => long === `-${arg}`));
  if (typed) command.error(`error: unknown option '${typed}'\n(Did you mean -${typed}?)`);
}

const PICTURE = "'/image?prompt=a+fox+in+snow'";
const SERVER = '--server https://img.example.com';

// Each command's file is loaded when it runs, so that the server carries none of the others' packages.
function createProgram(): Command {
  const program = new Command('magicimg')
    .description('A prompt in a URL becomes a picture, paid for once.')
    .version(VERSION)
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
  const command = (usage: string, description: string, ...examples: string[]): Command =>
    program
      .command(usage)
      .description(description)
      .addHelpText('after', `\nExample:\n${examples.map((example) => `  $ ${example}`).join('\n')}`);

  command('serve', 'run the server', 'PORT=8080 magicimg serve --offline')
    .option('--offline', 'call no provider: serve stored pictures, and placeholders for the rest')
    .action(async (options) => {
      restartTuned();
      await (await import('./commands/serve.ts')).serve(options);
    });

  withPictureFlags(
    command(
      'url <prompt...>',
      "print a picture's URL, signed where SIGNING_SECRET is set",
      `magicimg url "a fox in snow" --ar 16:9 -w 800 ${SERVER}`,
      `magicimg url ${PICTURE} --expires 7d`,
    ),
  )
    .option('--server <url>', 'begin the URL with that server; nothing is sent to it')
    .option('--expires <when>', 'end the signature after a span (30m, 12h, 7d) or at a time (2030-01-31)')
    .option('--json', 'print JSON')
    .action(async (words, options) => (await import('./commands/url.ts')).url(words, options));

  connecting(
    withPictureFlags(
      command(
        'get <prompt...>',
        'save the picture of a prompt or URL, buying it if it is new',
        'magicimg get "a fox in snow" --ar 16:9 -w 800 -o fox.webp',
      ),
    ),
  )
    .option('-o, --output <file>', 'the file, whose extension gives the format; - is standard output')
    .option('-y, --yes', "buy here for another server's URL without asking")
    .addOption(maxCostOption())
    .option('--json', 'print JSON')
    .action(async (words, options) => (await import('./commands/get.ts')).get(words, options));

  connecting(
    command(
      'list [words...]',
      'list stored pictures, or the versions of one key or URL',
      'magicimg list fox snow',
      `magicimg list ${PICTURE}`,
    ),
  )
    .option('--limit <number>', 'show that many, newest first', upTo(1_000_000), 50)
    .option('--all', 'show them all')
    .option('--json', 'print JSON')
    .action(async (words, options) => (await import('./commands/list.ts')).list(words, options));

  connecting(
    command(
      'regenerate <targets...>',
      'buy a new take of a key, a URL or a declared image',
      `magicimg regenerate ${PICTURE}`,
      'magicimg regenerate out/fox.webp --yes',
    ),
  )
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .option('--json', 'print JSON')
    .action(async (names, options) => (await import('./commands/regenerate.ts')).regenerate(names, options));

  connecting(command('restore', 'show an earlier version of a picture again', `magicimg restore ${PICTURE} 1`))
    .argument('<picture>', 'a key, its first 8 digits, or a URL')
    .argument('[version]', 'its number or digest, from list; the default is the one before')
    .option('--json', 'print JSON')
    .action(async (picture, version, options) =>
      (await import('./commands/restore.ts')).restore(picture, version, options),
    );

  connecting(
    command(
      'delete <pictures...>',
      'destroy the picture of a key or URL, and block it',
      `magicimg delete ${PICTURE} ${SERVER}`,
    ),
  )
    .option('-y, --yes', 'delete without asking')
    .option('--json', 'print JSON')
    .action(async (names, options) => (await import('./commands/delete.ts')).deletePictures(names, options));

  for (const [way, description] of [
    ['push', "copy this machine's pictures to a deployment"],
    ['pull', "copy a deployment's pictures to this machine"],
  ] as const) {
    command(way, description, `magicimg ${way} ${SERVER} --dry-run`)
      .requiredOption('--server <url>', 'the deployment, whose ADMIN_TOKEN must be set here')
      .option('--dry-run', 'list what would be copied, and change nothing')
      .option('--replace', 'where the two sides differ, show the copied picture and keep the other as a version')
      .option('--json', 'print JSON')
      .action(async (options) => (await import('./commands/push-pull.ts')).pushOrPull(way, options));
  }

  connecting(
    command('verify', 'check every record, and every original against its digest', `magicimg verify ${SERVER}`),
  )
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./commands/verify.ts')).verify(options));

  connecting(command('prune', 'remove renditions, which are made again for free', 'magicimg prune --dry-run'))
    .option('--dry-run', 'count them, and remove none')
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./commands/prune.ts')).prune(options));

  connecting(command('usage', 'show what was spent, by day and model', 'magicimg usage --days 7'))
    .option('--days <number>', 'how far back to look', upTo(366), 30)
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./commands/usage.ts')).usage(options));

  connecting(
    command(
      'doctor',
      'check the settings, the store and each key, for free',
      'magicimg doctor',
      `magicimg doctor ${SERVER}`,
    ),
  )
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./commands/doctor.ts')).doctor(options));

  connecting(
    command(
      'mcp',
      'serve pictures to an AI assistant, over MCP on standard input and output',
      `magicimg mcp ${SERVER}`,
    ),
  ).action(async (options) => (await import('./commands/mcp.ts')).mcp(options));

  connecting(command('models', 'list the models, with prices and abilities', 'magicimg models --json'))
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./commands/models.ts')).models(options));

  command('init', 'write a starter manifest of declared images', 'magicimg init && magicimg build --offline').action(
    async () => (await import('./commands/init.ts')).init(),
  );

  connecting(command('build [targets...]', 'build the declared images that changed', 'magicimg build --dry-run'))
    .option('--dry-run', 'list the work and its price, and do nothing')
    .option('--check', 'build nothing, and exit with 1 unless every output is up to date and no placeholder')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./commands/build.ts')).build(targets, options));

  command('graph [targets...]', 'list the declared images and what each needs', 'magicimg graph out/remix.png')
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./commands/graph.ts')).graph(targets, options));

  connecting(command('clean [targets...]', 'remove built files, and never an input', 'magicimg clean --dry-run'))
    .option('--dry-run', 'list the files, and remove none')
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./commands/clean.ts')).clean(targets, options));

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
