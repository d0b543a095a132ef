import { type Declarers, maxCostOption } from '../declare.ts';

export function addManifestCommands({ command, apiCommand }: Declarers): void {
  command(
    'init',
    'write a starter manifest of declared images, and a theme',
    'magicimg init && magicimg build --offline',
  ).action(async () => (await import('./init.ts')).init());

  apiCommand('build [targets...]', 'build the declared images that changed', 'magicimg build --dry-run')
    .option('--dry-run', 'list the work and its price, and do nothing')
    .option('--check', 'build nothing, and exit with 1 unless every output is up to date and no placeholder')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .action(async (targets, options) => (await import('./build.ts')).build(targets, options));

  command('graph [targets...]', 'list the declared images and what each needs', 'magicimg graph out/remix.png').action(
    async (targets, options) => (await import('./graph.ts')).graph(targets, options),
  );

  apiCommand('clean [targets...]', 'remove built files, and never an input', 'magicimg clean --dry-run')
    .option('--dry-run', 'list the files, and remove none')
    .action(async (targets, options) => (await import('./clean.ts')).clean(targets, options));
}
