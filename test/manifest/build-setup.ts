import { once } from 'node:events';
import { createServer } from 'node:http';
import sharp from 'sharp';
import { onTestFinished } from 'vitest';
import { ADMIN_TOKEN, startOnline, startProviders } from '../app.ts';
import { projectWith } from './project.ts';

export const LOGO = await sharp({ create: { width: 40, height: 30, channels: 3, background: 'red' } })
  .png()
  .toBuffer();
const SMALL = await Promise.all(
  Array.from({ length: 12 }, (_, index) =>
    sharp(LOGO)
      .linear(0.05 * (index + 1))
      .png()
      .toBuffer(),
  ),
);
export const STATE = '.magicimg-state.json';
export const PAIR = `defaults: {width: 30, height: 20}
archive_folder: old
targets:
  out/fox.webp: {prompt: a fox}
  out/remix.png: {prompt: as a poster, reference_images: [out/fox.webp]}
`;

export async function startSite() {
  const requests = [];
  const server = createServer(({ url }, response) => {
    requests.push(url);
    if (url === '/logo.png') response.end(LOGO);
    else if (url === '/style.txt') response.end('in {ink}\n');
    else if (url === '/moved') response.writeHead(302, { location: 'logo.png' }).end();
    else if (url === '/circle') response.writeHead(302, { location: 'circle' }).end();
    else if (url === '/huge') response.writeHead(200, { 'content-length': 2 ** 30 }).write('x');
    else response.writeHead(404).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

/** Small pictures, each different, keep these tests quick. */
let drawn = 0;
export const small = () => ({ bytes: SMALL[drawn++ % SMALL.length] });

export async function online(manifest) {
  const { openai } = await startProviders();
  openai.script(small);
  return { openai, ...projectWith(manifest, {}, openai.settings) };
}

/** The project builds through a running server, as with a deployment. */
export async function deployed(manifest, files, raw) {
  const app = await startOnline(raw);
  app.bfl.script(small);
  const project = projectWith(manifest, files, { ADMIN_TOKEN });
  const there =
    (call) =>
    (command, ...args) =>
      call(command, '--server', app.url, ...args);
  return { ...project, app, bfl: app.bfl, run: there(project.run), actions: there(project.actions) };
}
