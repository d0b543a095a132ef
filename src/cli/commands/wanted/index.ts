import { Option } from 'commander';
import { type Declarers, EXAMPLE_SERVER, maxCostOption, wholeNumberUpTo } from '../declare.ts';

export function addWantedCommands({ apiCommand }: Declarers): void {
  apiCommand(
    'wanted [pictures...]',
    'list the pictures that pages asked for and were refused; buy or dismiss them',
    `magicimg wanted ${EXAMPLE_SERVER}`,
    `magicimg wanted --buy 9f2c41d7 51be03aa ${EXAMPLE_SERVER}`,
    'magicimg wanted --dismiss --all',
  )
    .addOption(new Option('--buy', 'buy those that you name by key or URL').conflicts(['dismiss', 'all']))
    .option('--dismiss', 'take those that you name off the list, until they are asked for again')
    .option('--limit <number>', 'show that many, most asked first', wholeNumberUpTo(1000), 50)
    .option('--all', 'show them all, or dismiss them all')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .action(async (names, options) => (await import('./wanted.ts')).wanted(names, options));

  apiCommand(
    'failures',
    'list the pictures that failed lately, each with its cause and cure',
    `magicimg failures ${EXAMPLE_SERVER}`,
  ).action(async (options) => (await import('./failures.ts')).failures(options));
}
