import { type AddCommand, maxCostOption, withServerFlags } from '../declare.ts';

export function addManifestCommands(command: AddCommand): void {
  command('init', 'write a starter manifest of declared images', 'magicimg init && magicimg build --offline').action(
    async () => (await import('./init.ts')).init(),
  );

  withServerFlags(command('build [targets...]', 'build the declared images that changed', 'magicimg build --dry-run'))
    .option('--dry-run', 'list the work and its price, and do nothing')
    .option('--check', 'build nothing, and exit with 1 unless every output is up to date and no placeholder')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./build.ts')).build(targets, options));

  command('graph [targets...]', 'list the declared images and what each needs', 'magicimg graph out/remix.png')
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./graph.ts')).graph(targets, options));

  withServerFlags(command('clean [targets...]', 'remove built files, and never an input', 'magicimg clean --dry-run'))
    .option('--dry-run', 'list the files, and remove none')
    .option('--json', 'print JSON')
    .action(async (targets, options) => (await import('./clean.ts')).clean(targets, options));
}
