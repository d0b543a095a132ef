import type { Parameter } from './parameter-row.ts';
import { BOOLEAN, digests, integer, keyword, MASK, ratio, THEME_NAME, textual } from './values.ts';

export const MAX_PROMPT_LENGTH = 4000;
export const MAX_SEED = 4_294_967_295;
export const MAX_REFERENCES = 16;

const family = keyword(['flux', 'openai'], { bfl: 'flux', dalle: 'openai', 'dall-e': 'openai', 'gpt-image': 'openai' });

export function readModel(text: string): string | undefined {
  return family.read(text) ?? (/^[a-z0-9][\w.:/@-]{0,127}$/i.test(text) ? text.toLowerCase() : undefined);
}

/** The parameters that decide which picture is bought. */
export const RECIPE_PARAMETERS = {
  prompt: {
    group: 'recipe',
    required: true,
    read: (text: string) => ([...text].length <= MAX_PROMPT_LENGTH ? text : undefined),
    schema: { type: 'string', minLength: 1, maxLength: MAX_PROMPT_LENGTH },
    allowed: `1 to ${MAX_PROMPT_LENGTH} characters`,
    about: 'What to draw. Case matters; runs of white space do not.',
    example: 'a fox in snow',
  },
  model: {
    group: 'recipe',
    aliases: ['provider'],
    ...textual(
      '`auto`, `flux` (`bfl`), `openai` (`dalle`, `dall-e`, `gpt-image`), another family or an id from `/models`, or `placeholder`',
      readModel,
    ),
    default: 'auto',
    about: 'The model to use. The image key holds the name that you ask for, never the model that answers.',
    example: 'flux',
  },
  seed: {
    group: 'recipe',
    ...integer(0, MAX_SEED),
    default: 0,
    about: 'Names another picture of the same prompt, also on a model without seeds.',
    example: '7',
  },
  ar: {
    group: 'recipe',
    aliases: ['aspect_ratio', 'aspect', 'ratio'],
    ...textual('a ratio such as `16:9`, `16/9`, `16x9` or `1.78`', ratio),
    whenAbsent: '`w`:`h` if both are given, else `1:1`',
    about: 'The shape. The model draws the nearest of 21:9, 16:9, 3:2, 4:3, 1:1, 3:4, 2:3, 9:16 and 9:21.',
    example: '16:9',
  },
  quality: {
    group: 'recipe',
    ...keyword(['low', 'medium', 'high'], { standard: 'medium', hd: 'high' }),
    default: 'medium',
    about: "The model's effort. A model without levels ignores it. A number here means `q`.",
    example: 'high',
  },
  res: {
    group: 'recipe',
    ...keyword(['1k', '2k']),
    default: '1k',
    about: 'The size of the original: about 1 megapixel, or about 4.',
    example: '2k',
  },
  transparent: {
    group: 'recipe',
    ...BOOLEAN,
    about: 'Asks for a transparent background.',
    example: 'true',
  },
  ref: {
    group: 'recipe',
    ...digests(MAX_REFERENCES),
    default: [],
    about: 'Images to draw from, in order.',
    example: 'a'.repeat(64),
  },
  mask: {
    group: 'recipe',
    ...MASK,
    about:
      'Redraws the first `ref` where this image is white, or transparent if it has transparency. `outside` extends it to `ar`.',
    example: 'outside',
  },
  style: {
    group: 'recipe',
    ...THEME_NAME,
    about: "Draws it in that style of the server's theme. The image key holds its name, never its definition.",
    example: 'blog',
  },
} satisfies Record<string, Parameter>;
