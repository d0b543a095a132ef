import type { Command } from 'commander';
import { PARAMETERS } from '../url/parameters.ts';

/** Each is a parameter of `/image`, by a name that the URL takes too. */
export const PICTURE_FLAGS = [
  'model',
  'seed',
  'ar',
  'quality',
  'res',
  'transparent',
  'ref',
  'width',
  'height',
  'size',
  'dpr',
  'fit',
  'format',
  'q',
] as const;

export function withPictureFlags(command: Command): Command {
  for (const flag of PICTURE_FLAGS) {
    const { allowed } = PARAMETERS[flag === 'width' ? 'w' : flag === 'height' ? 'h' : flag];
    const about = allowed.replaceAll('`', '');
    if (flag === 'transparent') command.option('--transparent', 'ask for a transparent background');
    else if (flag === 'ref') {
      const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
      command.option(
        '--ref <image>',
        "a stored image's digest to draw from, or with get a file; may be repeated",
        collect,
      );
    } else if (flag === 'q') command.option('-q <value>', `the encoder's quality: ${about}`);
    else command.option(`${flag === 'width' ? '-w, ' : ''}--${flag} <value>`, about);
  }
  return command;
}
