import { EnvHttpProxyAgent, request } from 'undici';
import type { Clock } from './swarm.ts';

// Traefik looks for new tasks every 15 seconds, and a first certificate takes about as long again.
const PATIENCE_SECONDS = 120;
const POLL_MS = 3000;

interface Reply {
  status: number;
  json: { release?: unknown; recipe?: { prompt?: unknown } } | undefined;
}

async function get(url: string): Promise<Reply> {
  const dispatcher = new EnvHttpProxyAgent({ maxResponseSize: 1_000_000 });
  try {
    const { statusCode, body } = await request(url, { dispatcher, signal: AbortSignal.timeout(15_000) });
    return { status: statusCode, json: (await body.json().catch(() => undefined)) as Reply['json'] };
  } finally {
    await dispatcher.destroy();
  }
}

function explainError(error: NodeJS.ErrnoException): string {
  const code = typeof error.code === 'string' ? error.code : error.name;
  if (/ENOTFOUND|EAI_AGAIN/.test(code))
    return 'The name does not resolve. Point a DNS record at the machine that runs Traefik.';
  if (/CERT|SIGNATURE/.test(code))
    return `Its certificate is not valid (${code}). Check that TRAEFIK_CERTRESOLVER names Traefik's resolver and that port 80 is open, and read Traefik's log.`;
  return `It does not answer (${code}). Check that Traefik runs, and that port 443 is open.`;
}

async function healthFault(site: string, release: string): Promise<string | undefined> {
  const { status, json } = await get(`${site}/health`);
  if (status === 200 && json?.release === release) return undefined;
  if (status === 404)
    return 'It answers 404, so Traefik has no route. Check TRAEFIK_ENTRYPOINT, and that Traefik has its Swarm provider on.';
  if (status >= 502 && status <= 504)
    return `It answers ${status}, so Traefik cannot reach the task. Check that Traefik is on TRAEFIK_NETWORK.`;
  if (typeof json?.release === 'string')
    return `It answers as release ${json.release.slice(0, 80)}. Check that the name points at this Swarm, and that nothing caches /health.`;
  return `It answers ${status}, and not as magicimg does. Check that the name points at this Swarm.`;
}

async function semicolonFault(site: string): Promise<string | undefined> {
  const { status, json } = await get(`${site}/info?prompt=a;b`);
  if (json?.recipe?.prompt === 'a;b') return undefined;
  if (status !== 200) return `/info?prompt=a;b answers ${status}. Check that the proxy passes every path and query on.`;
  return 'The proxy rewrites `;` in a query, so a prompt with one gets another picture than on your machine. Give Traefik the flag --entrypoints.<name>.http.encodequerysemicolons=true.';
}

/** Why visitors cannot reach this release at `site`, such as `https://img.example.com`. It spends nothing. */
export async function publicFault(site: string, release: string, clock: Clock): Promise<string | undefined> {
  const deadline = clock.now() + PATIENCE_SECONDS * 1000;
  for (;;) {
    const fault = await healthFault(site, release).catch(explainError);
    if (!fault) return semicolonFault(site).catch(explainError);
    if (clock.now() >= deadline) return fault;
    await clock.sleep(POLL_MS);
  }
}
