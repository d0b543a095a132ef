import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { scratchFolder } from '../app.ts';
import { magicimg } from '../cli/run.ts';

export const MANIFEST = 'site.magicimg.yaml';

/** A folder with a manifest and other files, and ways to run commands in it. */
export function projectWith(manifest, files = {}, env = {}) {
  const cwd = scratchFolder();
  const path = (name) => join(cwd, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries({ [MANIFEST]: manifest, ...files })) write(name, content);
  const run = (...args) => magicimg(args, { cwd, env });
  return {
    cwd,
    env,
    path,
    write,
    run,
    read: (name) => readFileSync(path(name)),
    has: (name) => existsSync(path(name)),
    edit: (from, to) => write(MANIFEST, readFileSync(path(MANIFEST), 'utf8').replace(from, to)),
    files: () =>
      readdirSync(cwd, { recursive: true })
        .filter((name) => !/^(magicimg-data|\.magicimg-state|site\.)/.test(name) && statSync(path(name)).isFile())
        .sort(),
    /** What a command with `--json` did to each target that was not up to date. */
    async actions(...args) {
      const { stdout, stderr } = await run(...args, '--json');
      if (!stdout) throw new Error(stderr);
      const steps = JSON.parse(stdout).targets.filter(({ action }) => action !== 'keep');
      return Object.fromEntries(steps.map(({ target, action }) => [target, action]));
    },
  };
}
