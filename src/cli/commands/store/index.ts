import { type AddCommand, EXAMPLE_SERVER, wholeNumberUpTo, withServerFlags } from '../declare.ts';

export function addStoreCommands(command: AddCommand): void {
  for (const [way, description] of [
    ['push', "copy this machine's pictures to a deployment"],
    ['pull', "copy a deployment's pictures to this machine"],
  ] as const) {
    command(way, description, `magicimg ${way} ${EXAMPLE_SERVER} --dry-run`)
      .requiredOption('--server <url>', 'the deployment, whose ADMIN_TOKEN must be set here')
      .option('--dry-run', 'list what would be copied, and change nothing')
      .option('--replace', 'where the two sides differ, show the copied picture and keep the other as a version')
      .option('--json', 'print JSON')
      .action(async (options) => (await import('./push-pull.ts')).pushOrPull(way, options));
  }

  withServerFlags(
    command('verify', 'check every record, and every original against its digest', `magicimg verify ${EXAMPLE_SERVER}`),
  )
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./verify.ts')).verify(options));

  withServerFlags(command('prune', 'remove renditions, which are made again for free', 'magicimg prune --dry-run'))
    .option('--dry-run', 'count them, and remove none')
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./prune.ts')).prune(options));

  withServerFlags(command('usage', 'show what was spent, by day and model', 'magicimg usage --days 7'))
    .option('--days <number>', 'how far back to look', wholeNumberUpTo(366), 30)
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./usage.ts')).usage(options));
}
