import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { dirname, join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { scratchFolder } from '../app.ts';
import { magicimg } from '../cli/run.ts';

/** A project whose folder `dist` holds these files. */
export function siteWith(files: Record<string, string | Buffer>, env = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, 'dist', name)), { recursive: true });
    writeFileSync(join(cwd, 'dist', name), content);
  }
  /** Every file below a folder, by its path. */
  const read = (folder: string) =>
    Object.fromEntries(
      readdirSync(join(cwd, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map(({ parentPath, name }) => join(parentPath, name))
        .map((path) => [relative(join(cwd, folder), path), readFileSync(path)]),
    );
  return { cwd, read, scan: (...args: string[]) => magicimg(['scan', ...args], { cwd, env }) };
}

const TYPES = { css: 'text/css', js: 'text/javascript', webp: 'image/webp', jpg: 'image/jpeg', pdf: 'application/pdf' };

/** A plain static server. An entry that is a function answers by itself. */
export async function serveFiles(files) {
  const seen = [];
  const server = createServer((request, response) => {
    seen.push({ url: request.url, headers: request.headers });
    const file = files[request.url.slice(1)];
    if (typeof file === 'function') return file(request, response);
    response.writeHead(file ? 200 : 404, { 'content-type': TYPES[request.url.split('.').at(-1)] ?? 'text/html' });
    response.end(file);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, seen };
}

/** Files for `serveFiles` that pass every GET on to an app, and answer with a status of the test's choice. */
export function relayTo(app, statusFor = (_url: string) => 200) {
  async function relay({ url, headers: { authorization = '' } }, response) {
    const answer = await app.get(url, { headers: { authorization } });
    response.writeHead(statusFor(url), { 'content-type': answer.headers.get('content-type') });
    response.end(Buffer.from(await answer.arrayBuffer()));
  }
  return new Proxy({}, { get: () => relay });
}
