import { EnvHttpProxyAgent, fetch } from 'undici';
import { hasCode } from '../../core/errors.ts';
import { NoAnswer, UserError } from '../../core/user-error.ts';
import { VERSION } from '../../core/version.ts';
import type { Backend } from './backend.ts';
import { isLoopback, serverUrl } from './server-url.ts';

const LIMITS = { headersTimeout: 300_000, bodyTimeout: 60_000, maxResponseSize: 128 * 2 ** 20 };
const TIMEOUT_MS = 20 * 60_000;
const BROKEN_CONNECTION = [
  'ECONNRESET',
  'EPIPE',
  'ETIMEDOUT',
  'UND_ERR_SOCKET',
  'UND_ERR_HEADERS_TIMEOUT',
  'UND_ERR_BODY_TIMEOUT',
];

type RemoteSettings = Partial<
  Record<'ADMIN_TOKEN' | 'SIGNING_SECRET', string[]> & Record<'HTTP_PROXY' | 'HTTPS_PROXY' | 'NO_PROXY', string>
>;

function unreachable(name: string, error: Error): UserError {
  const cause = error.cause instanceof Error ? error.cause : error;
  const reason = cause.message.trim() || ('code' in cause ? String(cause.code) : cause.name);
  if (hasCode(cause, ...BROKEN_CONNECTION) || cause.name === 'TimeoutError' || error.message === 'terminated')
    return new NoAnswer(`The connection to ${name} broke (${reason}). Try again.`);
  return new UserError(`${name} cannot be reached (${reason}). Check the URL, and that the server runs.`);
}

/** A deployment, with ADMIN_TOKEN and SIGNING_SECRET from this machine's settings. */
export function remoteBackend(server: string, settings: RemoteSettings, tell: (notice: string) => void): Backend {
  const root = serverUrl(server);
  const name = root.href.slice(0, -1);
  const token = settings.ADMIN_TOKEN?.[0];
  if (token && root.protocol === 'http:' && !isLoopback(root))
    tell(`Warning: ${name} is not HTTPS, so ADMIN_TOKEN travels unencrypted.`);
  const dispatcher = new EnvHttpProxyAgent({
    ...LIMITS,
    httpProxy: settings.HTTP_PROXY ?? '',
    httpsProxy: settings.HTTPS_PROXY ?? '',
    noProxy: isLoopback(root) ? '*' : (settings.NO_PROXY ?? ''),
  });

  return {
    name,
    tell,
    signingSecret: settings.SIGNING_SECRET?.[0],
    close: () => dispatcher.destroy(),
    async send(path, call): Promise<Response> {
      if (!token && path.startsWith('admin/'))
        throw new UserError(`This needs the ADMIN_TOKEN of ${name}. Set it in the environment or in .env.`);
      const headers = {
        'user-agent': `magicimg/${VERSION}`,
        ...call.headers,
        ...(token && { authorization: `Bearer ${token}` }),
      };
      const signal = AbortSignal.timeout(TIMEOUT_MS);
      // Read the whole body, so that a truncated answer fails here, where it can be retried.
      const { answer, body } = await fetch(root.href + path, {
        ...call,
        headers,
        dispatcher,
        signal,
        redirect: 'manual',
      })
        .then(async (answer) => ({ answer, body: await answer.arrayBuffer() }))
        .catch((error: Error) => Promise.reject(unreachable(name, error)));
      const location = answer.headers.get('location');
      if (location && answer.status >= 300 && answer.status < 400) {
        const target = location.split(`/${path.split('?')[0]}`)[0]?.slice(0, 200);
        throw new UserError(
          `${name} redirects to ${target}, and the token never follows. Give --server the final URL.`,
        );
      }
      return new Response(body.byteLength > 0 ? body : null, { status: answer.status, headers: [...answer.headers] });
    },
  };
}
