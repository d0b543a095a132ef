import { constants } from 'node:os';
import { setTimeout } from 'node:timers/promises';
import { Command, InvalidArgumentError } from 'commander';
import { readDotenv } from '../../src/config/sources.ts';
import { StartupError } from '../../src/core/errors.ts';
import { outliveTerminal } from '../../src/node/signals.ts';
import { dockerCommand } from './docker.ts';
import { managerFault } from './preflight.ts';
import { getJson } from './public-check.ts';
import { type Laptop, rollBack, type ShipOptions, ship } from './ship.ts';
import { showLogs, showStatus } from './status.ts';
import type { Swarm } from './swarm.ts';
import { readTarget, STACK_NAMES } from './target.ts';
import { createTerminal } from './terminal.ts';

const interrupt = new AbortController();
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
  process.on(signal, () => {
    process.exitCode = 128 + constants.signals[signal];
    interrupt.abort();
  });
// With `pnpm ship | head`, or a closed terminal, the deploy must still end and free its lock.
outliveTerminal();

const laptop: Laptop = {
  env: process.env,
  folder: process.cwd(),
  terminal: createTerminal(
    (text) => process.stdout.write(text),
    (text) => process.stderr.write(text),
  ),
  clock: { now: Date.now, sleep: (ms) => setTimeout(ms, undefined, { signal: interrupt.signal }) },
  get: getJson,
  connect: (context) => dockerCommand(context, interrupt.signal),
};

/** The deployed stack. It needs no keys, so it works on any machine that can reach the manager. */
async function findSwarm(): Promise<Swarm> {
  const faults: string[] = [];
  const target = readTarget(STACK_NAMES, laptop.env, readDotenv(laptop.folder, faults, STACK_NAMES), faults);
  if (faults.length > 0) throw new StartupError(faults);
  const docker = laptop.connect(target.SWARM_CONTEXT);
  const fault = await managerFault(docker, target.SWARM_CONTEXT);
  if (fault) throw new Error(fault);
  return { docker, stack: target.STACK_NAME, terminal: laptop.terminal, clock: laptop.clock, get: laptop.get };
}

function wholeNumber(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${max}.`);
  };
}

// Options are the program's, so that they count on either side of `rollback`.
const program = new Command('pnpm ship')
  .description(
    'Builds this checkout, pushes it, and deploys it to a Swarm with the settings in .env. See docs/deploy.md.',
  )
  .option('--dry-run', 'run the checks and show what would be deployed')
  .option('--no-public-check', 'do not check https://DOMAIN, and so never roll back for it')
  .option(
    '--timeout <seconds>',
    'how long a release may take to start (default: 240, and 60 a replica)',
    wholeNumber(5400),
  )
  .option('--move', 'allow another node, bucket or S3 server than the one that has the pictures')
  .configureHelp({ showGlobalOptions: true })
  .showHelpAfterError('`pnpm ship --help` lists the commands and options.')
  .helpCommand(true);
program
  .command('status')
  .description('show what is serving, what the site answers, and the releases that can be rolled back to')
  .action(async () => showStatus(await findSwarm(), program.opts()));
program
  .command('logs')
  .description("show the server's log")
  .option('-f, --follow', 'keep showing new lines')
  .option('-n, --tail <lines>', 'how many lines of each task', wholeNumber(1_000_000), 100)
  .action(async (options) => showLogs(await findSwarm(), options));
program
  .command('rollback')
  .description('deploy an earlier release again, with the keys and settings that it had')
  .argument('[release]', 'as `pnpm ship status` lists it (default: the one before the current)')
  .action(async (release?: string) => rollBack(await findSwarm(), release, program.opts()));
program.allowExcessArguments().action((options: ShipOptions) => {
  if (program.args.length > 0) program.error(`error: unknown command '${program.args[0]}'`);
  return ship(laptop, options);
});

try {
  // People used to npm write `pnpm ship -- --dry-run`.
  await program.parseAsync(process.argv.filter((word) => word !== '--'));
} catch (error) {
  const { note } = laptop.terminal;
  if (interrupt.signal.aborted) {
    if (program.args[0] !== 'logs') note('Interrupted. A deploy that had begun goes on: see `pnpm ship status`.');
  } else if (error instanceof StartupError)
    note(['Nothing was changed. Mend these first:', ...error.faults].join('\n- '));
  else note((error as Error).message.trim());
  process.exitCode ||= 1;
}
