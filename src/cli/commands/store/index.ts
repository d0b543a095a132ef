import { type Declarers, EXAMPLE_SERVER, wholeNumberUpTo } from '../declare.ts';

export function addStoreCommands({ command, apiCommand }: Declarers): void {
  for (const [direction, description] of [
    ['push', "copy this machine's pictures to a deployment"],
    ['pull', "copy a deployment's pictures to this machine"],
  ] as const) {
    command(direction, description, `magicimg ${direction} ${EXAMPLE_SERVER} --dry-run`)
      .requiredOption('--server <url>', 'the deployment, whose ADMIN_TOKEN must be set here')
      .option('--dry-run', 'list what would be copied, and change nothing')
      .option('--replace', 'where the two sides differ, show the copied picture and keep the other as a version')
      .action(async (options) => (await import('./push-pull.ts')).pushOrPull(direction, options));
  }

  apiCommand(
    'verify',
    'check every record, and every original against its digest',
    `magicimg verify ${EXAMPLE_SERVER}`,
  ).action(async (options) => (await import('./verify.ts')).verify(options));

  apiCommand('prune', 'remove renditions, which are made again for free', 'magicimg prune --dry-run')
    .option('--dry-run', 'count them, and remove none')
    .action(async (options) => (await import('./prune.ts')).prune(options));

  apiCommand('usage', 'show what was spent, by day and model', 'magicimg usage --days 7')
    .option('--days <number>', 'how far back to look', wholeNumberUpTo(366), 30)
    .action(async (options) => (await import('./usage.ts')).usage(options));
}
