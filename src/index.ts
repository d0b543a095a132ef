import { StartupError } from './core/errors.ts';
import { logTo } from './core/log.ts';

export interface MagicimgOptions {
  /** Settings by name. When given, `process.env`, `.env` and `/run/secrets` are not read. */
  env?: Record<string, string | undefined> | undefined;
  /** The path that the routes are under, such as `/img`. Any other path is a 404. */
  basePath?: string | undefined;
  /** Call no provider: new pictures are free placeholders. */
  offline?: boolean | undefined;
}

export interface Magicimg {
  /** `clientAddress` is the connection's IP address. Without it, all visitors share one rate limit. */
  fetch(request: Request, options?: { clientAddress?: string | undefined }): Promise<Response>;
  /** Stores the pictures in flight, then releases everything. Rejects if a paid picture could not be stored. */
  close(): Promise<void>;
}

/** `img`, `/img/` and `//img` all give `/img`, encoded as in a request's URL. The root gives an empty string. */
function normalizeBasePath(typed: string): string {
  if (/[?#*]|:\/\//.test(typed)) throw new StartupError([`basePath (${typed}) must be a plain path, such as /img.`]);
  return new URL(`http://localhost/${typed.trim()}/`).pathname.replace(/\/+/g, '/').slice(0, -1);
}

/**
 * The whole server as a request handler, to mount in an app of your own. Rejects if a setting is wrong.
 * @example
 * const magicimg = await createMagicimg({ basePath: '/img' });
 * app.all('/img/*', (c) => magicimg.fetch(c.req.raw));
 */
export async function createMagicimg({ env, basePath = '', offline = false }: MagicimgOptions = {}): Promise<Magicimg> {
  // The first copy of undici to load sets the dispatcher of the global `fetch`. This loads Node's own before ours.
  void globalThis.Headers;
  const { loadSettings } = await import('./config/load.ts');
  const { compose } = await import('./compose.ts');
  const { inProcess } = await import('./http/in-process.ts');

  // JavaScript callers pass numbers and booleans too.
  const asText = env && Object.fromEntries(Object.entries(env).map(([name, value]) => [name, String(value ?? '')]));
  const { settings } = loadSettings({ offline, hasOfflineFlag: false, env: asText, envOnly: Boolean(env) });
  // The console survives a closed pipe without a listener on the host's stdout.
  const log = logTo({ write: (line) => console.log(line.trimEnd()) }, settings.LOG_LEVEL);
  const service = await compose(settings, { offline, log, basePath: normalizeBasePath(basePath) });
  service.lifecycle.resumeOrphans();
  return inProcess(service);
}
