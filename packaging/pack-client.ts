// `pnpm pack:client [folder]`: writes magicimg-client-<version>.tgz, by default in the project's root.
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type Metafile } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
/** Each export of the package, with its module in src/. */
const ENTRIES = {
  '.': 'client',
  './next': 'integrations/next',
  './unpic': 'integrations/unpic',
  './rehype': 'integrations/rehype',
};
const SOURCES = Object.values(ENTRIES).map((name) => join(ROOT, 'src', `${name}.ts`));

const readJson = (folder: string): Record<string, string> =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

async function bundle(dist: string): Promise<Metafile> {
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: SOURCES,
    outdir: dist,
    bundle: true,
    splitting: true,
    format: 'esm',
    // An import of anything of Node's fails the build.
    platform: 'neutral',
    target: 'es2022',
    metafile: true,
  });
  return metafile;
}

function writeTypes(folder: string): void {
  const compilerOptions = {
    noCheck: true,
    emitDeclarationOnly: true,
    types: [],
    rootDir: join(ROOT, 'src'),
    outDir: join(folder, 'dist'),
  };
  const config = join(folder, 'tsconfig.json');
  writeFileSync(config, JSON.stringify({ extends: join(ROOT, 'tsconfig.json'), compilerOptions, include: SOURCES }));
  execFileSync(process.execPath, [join(ROOT, 'node_modules/typescript/bin/tsc'), '-p', config], { stdio: 'inherit' });
}

function bundledLicences({ inputs }: Metafile): string {
  const folders = Object.keys(inputs).flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  const notices = [...new Set(folders)].map((folder) => {
    const { name, version } = readJson(resolve(ROOT, folder));
    return `${name} ${version}\n\n${readFileSync(resolve(ROOT, folder, 'LICENSE'), 'utf8')}`;
  });
  return ['This package bundles the following code.\n', ...notices].join('\n');
}

function manifest(): object {
  const { version, license, engines } = readJson(ROOT);
  const exports = Object.entries(ENTRIES).map(([path, name]) => [
    path,
    { types: `./dist/${name}.d.ts`, default: `./dist/${name}.js` },
  ]);
  return {
    name: 'magicimg-client',
    version,
    description: 'Builds and signs the picture URLs of a magicimg server, with adapters for Next.js, unpic and rehype.',
    license,
    type: 'module',
    engines,
    sideEffects: false,
    exports: { ...Object.fromEntries(exports), './package.json': './package.json' },
    files: ['dist', 'THIRD-PARTY-LICENSES'],
  };
}

const folder = mkdtempSync(join(tmpdir(), 'magicimg-client-'));
try {
  writeFileSync(join(folder, 'THIRD-PARTY-LICENSES'), bundledLicences(await bundle(join(folder, 'dist'))));
  writeTypes(folder);
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(manifest(), null, 2)}\n`);
  copyFileSync(join(ROOT, 'LICENSE'), join(folder, 'LICENSE'));
  copyFileSync(join(ROOT, 'packaging/client-readme.md'), join(folder, 'README.md'));
  // On Windows npm is a script that needs a shell, so the destination travels in a variable, where nothing splits it.
  execFileSync('npm', ['pack', '--loglevel=error'], {
    cwd: folder,
    env: { ...process.env, npm_config_pack_destination: resolve(process.argv[2] ?? ROOT) },
    shell: process.platform === 'win32',
    stdio: 'inherit',
  });
} finally {
  rmSync(folder, { recursive: true, force: true });
}
