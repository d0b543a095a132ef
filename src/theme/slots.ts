import { z } from 'zod';
import { MAX_SIDE } from '../url/parameters.ts';
import { integer, keyword, textual } from '../url/values.ts';
import type { Asset, Loading } from './assets.ts';
import { field, oneOrMore, pathField } from './fields.ts';

const POSITION = keyword([
  'top-left',
  'top',
  'top-right',
  'left',
  'center',
  'right',
  'bottom-left',
  'bottom',
  'bottom-right',
]);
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

export async function loadText({ font = [], ...rest }: DeclaredText, { place, assets }: Loading): Promise<TextSlot> {
  const fonts = await Promise.all(font.map((name, at) => assets.read(name, [...place, 'text', 'font', at])));
  return { ...rest, fonts: fonts.filter((each) => each !== undefined) };
}

export async function loadLogo(declared: DeclaredLogo, { place, assets }: Loading): Promise<LogoSlot | undefined> {
  const file = await assets.read(declared.file, [...place, 'logo', 'file']);
  return file && { ...declared, file };
}
