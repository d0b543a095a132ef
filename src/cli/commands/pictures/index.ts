import { withPictureFlags } from '../../picture-flags.ts';
import { type Declarers, EXAMPLE_SERVER, EXAMPLE_URL, maxCostOption, wholeNumberUpTo } from '../declare.ts';

export function addPictureCommands({ command, apiCommand }: Declarers): void {
  withPictureFlags(
    command(
      'url <prompt...>',
      "print a picture's URL, signed where SIGNING_SECRET is set",
      `magicimg url "a fox in snow" --ar 16:9 -w 800 ${EXAMPLE_SERVER}`,
      `magicimg url ${EXAMPLE_URL} --expires 7d`,
    ),
  )
    .option('--server <url>', 'begin the URL with that server; nothing is sent to it')
    .option('--expires <when>', 'end the signature after a span (30m, 12h, 7d) or at a time (2030-01-31)')
    .action(async (words, options) => (await import('./url.ts')).url(words, options));

  withPictureFlags(
    apiCommand(
      'get <prompt...>',
      'save the picture of a prompt or URL, buying it if it is new',
      'magicimg get "a fox in snow" --ar 16:9 -w 800 -o fox.webp',
    ),
  )
    .option('-o, --output <file>', 'the file, whose extension gives the format; - is standard output')
    .option('-y, --yes', "buy here for another server's URL without asking")
    .addOption(maxCostOption())
    .action(async (words, options) => (await import('./get.ts')).get(words, options));

  apiCommand(
    'list [words...]',
    'list stored pictures, or the versions of one key or URL',
    'magicimg list fox snow',
    'magicimg list --style blog --from 2030-01-01',
    `magicimg list ${EXAMPLE_URL}`,
  )
    .option('--limit <number>', 'show that many, newest first', wholeNumberUpTo(1_000_000), 50)
    .option('--all', 'show them all')
    .option('--stale', 'show only pictures whose style has been edited since they were drawn')
    .option('--state <state>', 'show only those in this state: ready, review, stale or deleted')
    .option('--model <id>', 'show only those whose current version this model drew')
    .option('--style <name>', 'show only those in this style')
    .option('--from <day>', 'show only those first made on this UTC day or later, such as 2030-01-31')
    .option('--to <day>', 'show only those first made on this UTC day or earlier')
    .action(async (words, options) => (await import('./list.ts')).list(words, options));

  apiCommand(
    'regenerate [targets...]',
    'buy a new take of a key, a URL or a declared image',
    `magicimg regenerate ${EXAMPLE_URL}`,
    'magicimg regenerate out/fox.webp --yes',
    'magicimg regenerate --stale',
  )
    .option('--stale', 'take every picture whose style has been edited since it was drawn')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .action(async (names, options) => (await import('./regenerate.ts')).regenerate(names, options));

  apiCommand('restore', 'show an earlier version of a picture again', `magicimg restore ${EXAMPLE_URL} 1`)
    .argument('<picture>', 'a key, its first 8 digits, or a URL')
    .argument('[version]', 'its number or digest, from list; the default is the one before')
    .action(async (picture, version, options) => (await import('./restore.ts')).restore(picture, version, options));

  apiCommand(
    'set',
    "set a picture's focus, which crops keep, or its alt text, or show your own file",
    `magicimg set ${EXAMPLE_URL} --focus 0.5x0.33 --alt "A fox in snow"`,
    `magicimg set ${EXAMPLE_URL} --file photo.jpg`,
  )
    .argument('<picture>', 'a key, its first 8 digits, or a URL')
    .option('--focus <point>', 'across and down, each from 0 to 1, such as 0.5x0.33; none removes it')
    .option('--alt <text>', 'a description; an empty one removes it')
    .option('--file <path>', 'a PNG, JPEG, WebP or AVIF picture to show as a new version')
    .action(async (picture, options) => (await import('./set.ts')).set(picture, options));

  apiCommand(
    'review [words...]',
    'list the pictures that wait for approval',
    `magicimg review --save waiting ${EXAMPLE_SERVER}`,
  )
    .option('--save <folder>', 'also save them there, to look at')
    .option('--limit <number>', 'show that many, newest first', wholeNumberUpTo(1_000_000), 50)
    .option('--all', 'show them all')
    .action(async (words, options) => (await import('./review.ts')).review(words, options));

  apiCommand(
    'approve <pictures...>',
    'publish pictures that wait for review, each by its key, URL or prompt',
    `magicimg approve ${EXAMPLE_URL} ${EXAMPLE_SERVER}`,
  ).action(async (names, options) => (await import('./approve.ts')).approve(names, options));

  apiCommand('alt [words...]', 'buy alt text for the pictures that have none', 'magicimg alt --dry-run')
    .option('--dry-run', 'tell the price, and buy nothing')
    .option('-y, --yes', 'agree to the quoted price without being asked')
    .addOption(maxCostOption())
    .action(async (words, options) => (await import('./alt.ts')).alt(words, options));

  apiCommand(
    'delete <pictures...>',
    'destroy the picture of a key or URL, and block it',
    `magicimg delete ${EXAMPLE_URL} ${EXAMPLE_SERVER}`,
  )
    .option('-y, --yes', 'delete without asking')
    .action(async (names, options) => (await import('./delete.ts')).deletePictures(names, options));
}
