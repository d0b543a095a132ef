// `pnpm example <html|astro|next>`: runs one of the sites offline, with free placeholders for pictures.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { serve } from '@hono/node-server';
import { serveStatic } from '@hono/node-server/serve-static';
import { Argument, program } from 'commander';
import { Hono } from 'hono';
import { createMagicimg } from '../src/index.ts';
import { EXAMPLES, install } from './install.ts';

program
  .name('pnpm example')
  .addArgument(new Argument('<site>').choices(['html', 'astro', 'next']))
  .option('--port <number>', "the site's port", '3000')
  .option('--build', 'build the site and serve the result, in place of its development server')
  .option('--no-install', 'use the packages of the last run')
  .showHelpAfterError()
  .parse();
const [site = ''] = program.args;
const options = program.opts<{ port: string; build?: boolean; install: boolean }>();
const HOST = '127.0.0.1';
const NO_TELEMETRY = {
  NEXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
  ASTRO_DISABLE_UPDATE_CHECK: 'true',
};

/** As in production, a new picture needs a signature, and no page waits for one. Tests set the `EXAMPLE_` variables. */
const settings = {
  THEME_FILE: join(EXAMPLES, 'magicimg.theme.yaml'),
  CACHE_DIR: process.env.EXAMPLE_CACHE_DIR ?? join(EXAMPLES, 'magicimg-data'),
  SIGNING_SECRET: process.env.EXAMPLE_SIGNING_SECRET ?? randomBytes(24).toString('hex'),
  PENDING_AFTER_SECONDS: '0',
  CACHE_SECONDS: '0',
  LOG_LEVEL: 'warn',
};

/** magicimg in this process, behind the files of a folder if one is given. Returns its URL. */
async function startServer(port: number, folder?: string): Promise<string> {
  const magicimg = await createMagicimg({ env: settings, offline: true });
  const app = new Hono();
  if (folder) app.use(serveStatic({ root: folder }));
  app.all('*', (c) => magicimg.fetch(c.req.raw));
  const server = serve({ fetch: app.fetch, hostname: HOST, port });
  await once(server, 'listening').catch((error) => program.error(`${error.message}. Choose another with --port.`));
  return `http://${HOST}:${(server.address() as AddressInfo).port}`;
}

/** Runs the framework's command line. When that fails or is stopped, this process ends too. */
async function framework(script: string, args: string[], env: Record<string, string>): Promise<void> {
  const child = spawn(process.execPath, [join('node_modules', script), ...args], {
    cwd: join(EXAMPLES, site),
    env: { ...process.env, ...NO_TELEMETRY, ...env },
    stdio: 'inherit',
  });
  const stop = (): boolean => child.kill();
  process.on('SIGTERM', stop).on('SIGINT', stop);
  const [code] = await once(child, 'exit');
  process.off('SIGTERM', stop).off('SIGINT', stop);
  if (code !== 0 || child.killed || args[0] !== 'build') process.exit(child.killed ? 0 : (code ?? 1));
}

if (!/^\d+$/.test(options.port) || Number(options.port) > 65_535) program.error('--port must be from 0 to 65535.');
if (site === 'astro' && Number.parseInt(process.versions.node, 10) < 22) {
  program.error(`Astro needs Node 22 or later, and this is Node ${process.versions.node}.`);
}
if (site !== 'html' && options.install) install();

if (site === 'html') {
  console.log(`The site is at ${await startServer(Number(options.port), join(EXAMPLES, 'html'))}`);
} else if (site === 'astro') {
  const env = { MAGICIMG_URL: await startServer(0), SIGNING_SECRET: settings.SIGNING_SECRET };
  const astro = (...args: string[]): Promise<void> => framework('astro/bin/astro.mjs', args, env);
  if (options.build) await astro('build');
  // With --ignore-lock Astro always stays in the foreground, so it ends with this process.
  await astro(options.build ? 'preview' : 'dev', '--ignore-lock', '--host', HOST, '--port', options.port);
} else {
  const env = { ...settings, OFFLINE: 'true' };
  const next = (...args: string[]): Promise<void> => framework('next/dist/bin/next', args, env);
  if (options.build) await next('build');
  await next(options.build ? 'start' : 'dev', '--hostname', HOST, '--port', options.port);
}
