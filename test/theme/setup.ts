import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../app.ts';

/** Writes a theme and the files that it names into a new folder. The result is a value for `THEME_FILE`. */
export function writeTheme(yaml: string | Buffer, files: Record<string, string | Buffer> = {}) {
  const folder = scratchFolder();
  for (const [name, content] of Object.entries({ ...files, 'magicimg.theme.yaml': yaml })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return join(folder, 'magicimg.theme.yaml');
}
