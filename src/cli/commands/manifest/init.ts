import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DEFAULT_THEME_FILE } from '../../../config/settings.ts';
import { UserError } from '../../../core/user-error.ts';
import { manifestsIn } from '../../../manifest/manifest.ts';
import { print, tell } from '../../terminal/output.ts';

const FILE = 'images.magicimg.yaml';

const STARTER = `# \`magicimg build --dry-run\` lists the work and its price. \`magicimg build\` does it.

# Any parameter of /image, for every picture that does not say otherwise.
defaults:
  width: 900
  height: 600

# A replaced file moves here.
archive_folder: magicimg-archive

# [animal] in a target's name makes one target for each value.
loops:
  animal: [fox, owl]

targets:
  pictures/style.txt:
    content: ink and watercolour on paper

  # {file} inserts a file. The extension gives the format.
  pictures/[animal].webp:
    prompt: "a curious [animal] in snow, {pictures/style.txt}"

  pictures/poster.jpg:
    prompt: the same scene as a travel poster
    reference_images: [pictures/fox.webp]
    width: 600
    height: 900
`;

const STARTER_THEME = `# Optional: names for what every URL would otherwise repeat. Nothing here applies until a URL asks for it.
# /image?prompt=a+fox+in+snow&style=blog&ar=16:9&preset=thumb

# How a picture is drawn. An edit changes no picture that is stored already.
styles:
  blog:
    prompt: '{prompt}, ink and watercolour on cream paper'

# How a picture is served. A preset never buys one.
presets:
  thumb: {w: 320, h: 180}
  # A social card: add &preset=og&text=Winter+notes to a URL.
  og: {w: 1200, h: 630, format: jpeg, text: {}}
`;

/** Prefers the path in node_modules: under pnpm the real path holds a version, and would break on an upgrade. */
function schemaComment(name: string): string {
  const installed = `./node_modules/magicimg/${name}`;
  const own = relative('.', fileURLToPath(new URL(`../../../../${name}`, import.meta.url))).replaceAll(sep, '/');
  return `# yaml-language-server: $schema=${existsSync(installed) ? installed : own}\n`;
}

export async function init(): Promise<void> {
  const [existing] = manifestsIn('.');
  const hasTheme = existsSync(DEFAULT_THEME_FILE);
  if (existing && hasTheme)
    throw new UserError(`${existing} is here already, and so is ${DEFAULT_THEME_FILE}. Edit those.`);
  if (!hasTheme)
    await writeFile(DEFAULT_THEME_FILE, schemaComment('theme.schema.json') + STARTER_THEME, { flag: 'wx' });
  if (existing) {
    print(DEFAULT_THEME_FILE);
    tell(`${existing} is here already, so only the theme is new. It holds house styles and presets.`);
    return;
  }
  await writeFile(FILE, schemaComment('manifest.schema.json') + STARTER, { flag: 'wx' });
  print(FILE);
  if (!hasTheme) tell(`Also ${DEFAULT_THEME_FILE}, for house styles and presets. It is optional.`);
  tell(
    'Next: `magicimg build --offline` draws free placeholders, and `magicimg build --dry-run` prices real pictures.',
  );
}
