import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { UserError } from '../../../core/user-error.ts';
import { manifestsIn } from '../../../manifest/manifest.ts';
import { print, tell } from '../../terminal/output.ts';

const FILE = 'images.magicimg.yaml';
const INSTALLED_SCHEMA = 'node_modules/magicimg/manifest.schema.json';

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

/** Prefers the path in node_modules: under pnpm the real path holds a version, and would break on an upgrade. */
function schemaPath(): string {
  if (existsSync(INSTALLED_SCHEMA)) return `./${INSTALLED_SCHEMA}`;
  return relative('.', fileURLToPath(new URL('../../../../manifest.schema.json', import.meta.url))).replaceAll(
    sep,
    '/',
  );
}

export async function init(): Promise<void> {
  const [existing] = manifestsIn('.');
  if (existing) throw new UserError(`${existing} is here already, and a folder has one manifest. Edit that one.`);
  await writeFile(FILE, `# yaml-language-server: $schema=${schemaPath()}\n${STARTER}`, { flag: 'wx' });
  print(FILE);
  tell(
    'Next: `magicimg build --offline` draws free placeholders, and `magicimg build --dry-run` prices real pictures.',
  );
}
