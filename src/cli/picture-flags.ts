import type { Command } from 'commander';
import { namesIn, rowOf } from '../url/parameters.ts';

const NAMES = [...namesIn('recipe'), ...namesIn('rendition')].filter((name) => name !== 'prompt');

/** Each flag is the name or an alias of a parameter of `/image`. */
export const PICTURE_FLAGS = NAMES.map((name) => (name === 'w' ? 'width' : name === 'h' ? 'height' : name));

export function withPictureFlags(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  const refHelp = "a stored image's digest to draw from, or with get a file; may be repeated";
  const maskHelp = 'where to redraw the first --ref: a digest, or with get a file; or outside, to extend it to --ar';
  for (const [index, name] of NAMES.entries()) {
    const help = rowOf(name).allowed.replaceAll('`', '');
    if (name === 'transparent') command.option('--transparent', 'ask for a transparent background');
    else if (name === 'ref') command.option('--ref <image>', refHelp, collect);
    else if (name === 'mask') command.option('--mask <image>', maskHelp);
    else if (name === 'q') command.option('-q <value>', `the encoder's quality: ${help}`);
    else command.option(`${name === 'w' ? '-w, ' : ''}--${PICTURE_FLAGS[index]} <value>`, help);
  }
  return command;
}
