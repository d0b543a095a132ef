import { type Declarers, EXAMPLE_SERVER, maxCostOption } from '../declare.ts';

export function addScanCommand({ apiCommand }: Declarers): void {
  apiCommand(
    'scan <sources...>',
    "find a site's pictures in its folders, files, pages or sitemap, and buy, check or freeze them",
    'magicimg scan dist --buy --freeze frozen',
    `magicimg scan https://example.com/sitemap.xml --check ${EXAMPLE_SERVER}`,
  )
    .option('--host <host>', 'also take absolute URLs on this host; may be repeated', (host, hosts: string[] = []) => [
      ...hosts,
      host,
    ])
    .option('--buy', 'name the price, ask, and buy what is missing')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .option('--check', 'exit with 1 unless every picture is ready and no placeholder')
    .option('--unused', 'list stored pictures that the site does not name')
    .option('--freeze <folder>', 'write a copy of a built site whose pictures are plain files')
    .option('--site-url <url>', 'where the frozen site will be published')
    .option('--allow-missing', 'freeze although pictures are missing, and leave their URLs as they are')
    .option('--allow-placeholders', 'freeze placeholders too')
    .action(async (sources, options) => (await import('./scan.ts')).scan(sources, options));
}
