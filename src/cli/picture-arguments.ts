import { isUrl, notAPrompt } from '../core/not-a-prompt.ts';
import { UserError } from '../core/user-error.ts';
import { type ImageRequest, parameterNamed, parseFallback, parsePairs } from '../url/parse.ts';
import { pollinationsPairs } from '../url/pollinations.ts';
import { type Pair, splitQuery } from '../url/query.ts';
import { PICTURE_FLAGS } from './picture-flags.ts';

export type PictureOptions = Partial<Record<(typeof PICTURE_FLAGS)[number], string | boolean | string[]>>;

interface PictureArguments {
  root: string;
  request: ImageRequest;
  fallback: boolean;
  /** `image`, or the URL's own `image.jpg` or the like. */
  route: string;
}

interface Written {
  root: string;
  pairs: Pair[];
  /** Of `/image.jpg` and its kin. It is among the pairs too, as `format`. */
  extension?: string | undefined;
}

/** What a picture's URL asks for, and the root of its server if it names one. */
export function readUrl(text: string): Written {
  const [address = '', ...rest] = text.trim().replace(/#.*/s, '').split('?');
  const bare = rest.length === 0 && /(^|[&;])prompt=/i.test(address) && !/^(https?:)?\//i.test(address);
  if (bare) return { root: '', pairs: splitQuery(address) };
  const query = rest.join('?');
  const pairs = splitQuery(query);
  const [, plain = '', extension] =
    /^(.*?)(?:(?:^|\/)(?:image\.(jpe?g|png|webp|avif)|(?:image|info)\/?))?$/is.exec(address) ?? [];
  if (pairs.some(([name]) => name === 'prompt'))
    return { root: plain, pairs: extension ? [...pairs, ['format', extension]] : pairs, extension };
  const [, root = '', prompt] = /^((?:https?:\/\/[^/]*)?.*?)\/(?:prompt|image)\/(.+)$/is.exec(address) ?? [];
  if (prompt) return { root, pairs: pollinationsPairs(prompt, query) };
  throw new UserError('That URL has no prompt. Put it in quotes, since a shell cuts it at the first &.');
}

/** Describes an argument that was plainly not meant as a word of the prompt, for the error message. */
function misplacedArgument(word: string, { transparent }: PictureOptions): string | undefined {
  const [, name] = /^&?(\w+)=\S*$/.exec(word) ?? [];
  if (name && name !== 'prompt' && parameterNamed(name)) return "a URL's parameter, which needs a flag here";
  if (transparent && /^(true|false)$/.test(word)) return 'a value for --transparent, which takes none';
  // A dash or a slash between words is punctuation, and a long number is a number.
  return /^([-–—/.]|\d+)$/.test(word) ? undefined : notAPrompt(word);
}

function refuse(text: string, kind: string | undefined): void {
  if (!kind) return;
  const hint = 'Describe the picture in words. -o names the file to write, and --ref a picture to draw from.';
  const force = 'To use such text as a prompt all the same, write prompt=<text>.';
  throw new UserError(`"${text.slice(0, 200)}" looks like ${kind}. ${hint} ${force}`);
}

function readWords(words: string[], options: PictureOptions): Written {
  const text = words.join(' ');
  // What follows a URL would end up in its last parameter.
  const separateWords = isUrl(text) ? words.slice(1) : words.length > 1 ? words : [];
  for (const word of separateWords) refuse(word, misplacedArgument(word, options));
  if (!isUrl(text)) {
    refuse(text, notAPrompt(text));
    if (words.length > 1 && words.at(-1) === '-') refuse('-', notAPrompt('-'));
    return { root: '', pairs: [['prompt', text]] };
  }
  const read = readUrl(text);
  // Many sites keep ordinary files under /image/, where this server takes a prompt.
  const [, inPath = ''] = read.pairs.find(([name]) => name === 'prompt') ?? [];
  if (!/prompt[=/]/i.test(text) && notAPrompt(inPath)) refuse(text, 'the URL of an ordinary file');
  return read;
}

/** Parses a prompt or a picture's URL. Flags override the URL's parameters. */
export function parsePictureArguments(words: string[], options: PictureOptions): PictureArguments {
  const { root, pairs, extension } = readWords(words, options);
  const flags = PICTURE_FLAGS.flatMap((name): Pair[] => (options[name] ? [[name, String(options[name])]] : []));
  const overridden = new Set(flags.map(([name]) => parameterNamed(name)));
  const request = parsePairs([...pairs.filter(([name]) => !overridden.has(parameterNamed(name))), ...flags]);
  const route = extension && !options.format ? `image.${extension.toLowerCase()}` : 'image';
  return { root, request, route, fallback: parseFallback(pairs) !== undefined };
}
