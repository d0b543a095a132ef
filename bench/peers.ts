import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Rig, Running } from './rig.ts';

const BARE = fileURLToPath(new URL('bare-server.js', import.meta.url));
/** Within the hard limit of most systems. Only the disk hits have more files. */
const MAX_OPEN_FILES = 16_000;
const OF_THE_CONNECTION = ['date', 'connection', 'keep-alive'];

/** A hit of ours, for the peers to copy. */
export interface Sample {
  bytes: Buffer;
  headers: Headers;
}

function headersOf({ headers }: Sample, without: string[]): [string, string][] {
  // fetch gives the names in lower case, and ours are not.
  const asSent = (name: string): string =>
    name === 'etag' ? 'ETag' : name.replace(/\b[a-z]/g, (first) => first.toUpperCase());
  return [...headers].flatMap(([name, value]) =>
    [...OF_THE_CONNECTION, ...without].includes(name) ? [] : [[asSent(name), value]],
  );
}

export function startBare(rig: Rig, sample: Sample): Promise<Running> {
  const file = join(rig.folder, 'bare.webp');
  writeFileSync(file, sample.bytes);
  return rig.start(() => [process.execPath, BARE, file, JSON.stringify(Object.fromEntries(headersOf(sample, [])))]);
}

/** Serves `/0.webp` and so on, with one worker, sendfile, open_file_cache and no access log. It makes its own ETag. */
export function startNginx(rig: Rig, sample: Sample, files: number): Promise<Running> {
  const root = join(rig.folder, `nginx-${files}`);
  mkdirSync(root, { recursive: true });
  for (let number = 0; number < files; number++) writeFileSync(join(root, `${number}.webp`), sample.bytes);
  const added = headersOf(sample, ['etag', 'content-type', 'content-length']).map(
    ([name, value]) => `add_header ${name} ${JSON.stringify(value)};`,
  );
  const scratch = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map((name) => `${name}_temp_path ${root}/tmp;`);
  return rig.start((port) => {
    const config = join(root, 'nginx.conf');
    writeFileSync(
      config,
      `daemon off; worker_processes 1; worker_rlimit_nofile ${MAX_OPEN_FILES + 1024}; pid ${root}/nginx.pid; error_log stderr crit; events {}
      http { access_log off; sendfile on; tcp_nopush on; keepalive_requests 100000000; default_type image/webp; ${scratch.join(' ')}
        open_file_cache max=${MAX_OPEN_FILES} inactive=1h; open_file_cache_valid 1h;
        server { listen 127.0.0.1:${port}; root ${root}; ${added.join(' ')} } }`,
    );
    return ['nginx', '-e', 'stderr', '-c', config];
  });
}

/** Installed for the run, so that nobody else has to download it. It serves the source as `source.png`. */
export function startIpx(rig: Rig): Promise<Running> {
  const root = join(rig.folder, 'ipx');
  execFileSync('npm', ['install', '--silent', '--prefix', root, 'ipx@4'], { stdio: 'inherit' });
  writeFileSync(join(root, 'source.png'), rig.options.source);
  return rig.start(() => [
    process.execPath,
    join(root, 'node_modules/ipx/dist/cli.mjs'),
    'serve',
    '--dir',
    root,
    '--host',
    '127.0.0.1',
  ]);
}
