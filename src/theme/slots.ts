import { z } from 'zod';
import { UserError } from '../core/user-error.ts';
import { POSITIONS } from '../renditions/card/card.ts';
import { whyNotALogo } from '../renditions/card/logo.ts';
import { NotAFont } from '../text/font-file.ts';
import { MAX_SIDE } from '../url/parameters.ts';
import { integer, keyword, textual } from '../url/values.ts';
import type { Asset, Loading } from './assets.ts';
import { field, oneOrMore, pathField } from './fields.ts';

const POSITION = keyword(POSITIONS, { centre: 'center' });
const COLOR = textual("a colour in hex and in quotes, such as `'#ffffff'`", (text) =>
  /^#?([0-9a-f]{3}){1,2}$/i.test(text) ? text.toLowerCase().replace(/^#?/, '#') : undefined,
);

export const textSchema = z
  .strictObject({
    position: field(POSITION, 'Where the text stands.').optional(),
    color: field(COLOR, "The text's colour.").optional(),
    font: oneOrMore(pathField('A font file, or a list of them for fallback.'), 8).optional(),
  })
  .describe('The slot that `text=` fills.');

export const logoSchema = z
  .strictObject({
    file: pathField('The logo.'),
    position: field(POSITION, 'Where the logo stands.').optional(),
    width: field(integer(1, MAX_SIDE), "The logo's width in pixels.").optional(),
  })
  .describe('A logo to draw on the picture.');

type DeclaredText = z.output<typeof textSchema>;
type DeclaredLogo = z.output<typeof logoSchema>;

export type TextSlot = Omit<DeclaredText, 'font'> & { fonts: Asset[] };
export type LogoSlot = Omit<DeclaredLogo, 'file'> & { file: Asset };

async function checkFont({ name, bytes }: Asset): Promise<void> {
  const { openFont } = await import('../text/font.ts');
  await openFont(bytes).catch((error: unknown) => {
    throw error instanceof NotAFont ? new UserError(`${name} ${error.message}.`) : error;
  });
}

async function checkLogo(file: Asset): Promise<void> {
  const cause = await whyNotALogo(file);
  if (cause) throw new UserError(`${file.name} ${cause}.`);
}

export async function loadText({ font = [], ...rest }: DeclaredText, { place, assets }: Loading): Promise<TextSlot> {
  const fonts = await Promise.all(font.map((name, at) => assets.read(name, [...place, 'text', 'font', at], checkFont)));
  return { ...rest, fonts: fonts.filter((each) => each !== undefined) };
}

export async function loadLogo(declared: DeclaredLogo, { place, assets }: Loading): Promise<LogoSlot | undefined> {
  const file = await assets.read(declared.file, [...place, 'logo', 'file'], checkLogo);
  return file && { ...declared, file };
}
