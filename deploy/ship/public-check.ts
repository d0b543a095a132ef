import { EnvHttpProxyAgent, request } from 'undici';
import type { Reply, Swarm } from './swarm.ts';

// Traefik looks for new tasks every 15 seconds, and a first certificate takes about as long again.
const PATIENCE_SECONDS = 120;
/** A site that has its certificate is down once it has failed this long and this often: Traefik has looked twice. */
const DOWN_AFTER = { seconds: 35, checks: 3 };
const POLL_MS = 3000;

type Visitor = Pick<Swarm, 'get' | 'clock'>;

/** What `/health` gave: the release that answers, or why none does. */
export type Health =
  | { release: string; fault?: undefined }
  | {
      release?: undefined;
      fault: string;
      /** The proxy was reached, with a valid certificate. So this machine's network is not the cause. */
      reached: boolean;
    };

export interface PublicFault {
  message: string;
  /** The proxy was reached, and no release answered, for long enough to be sure. */
  isDown: boolean;
}

export async function getJson(url: string): Promise<Reply> {
  const dispatcher = new EnvHttpProxyAgent({ maxResponseSize: 1_000_000, headersTimeout: 10_000 });
  try {
    const { statusCode, body } = await request(url, { dispatcher, signal: AbortSignal.timeout(25_000) });
    return { status: statusCode, json: (await body.json().catch(() => undefined)) as Reply['json'] };
  } finally {
    await dispatcher.destroy();
  }
}

const NO_TASK = 'so Traefik cannot reach the task. Check that Traefik is on TRAEFIK_NETWORK.';

function explainError(error: NodeJS.ErrnoException): string {
  const code = typeof error.code === 'string' ? error.code : error.name;
  if (code === 'UND_ERR_HEADERS_TIMEOUT') return `It takes the request and does not answer, ${NO_TASK}`;
  if (/ENOTFOUND|EAI_AGAIN/.test(code))
    return 'The name does not resolve. Point a DNS record at the machine that runs Traefik.';
  if (/CERT|SIGNATURE/.test(code))
    return `Its certificate is not valid (${code}). Check that TRAEFIK_CERTRESOLVER names Traefik's resolver and that port 80 is open, and read Traefik's log.`;
  return `It does not answer (${code}). Check this machine's connection, that Traefik runs, and that port 443 is open.`;
}

function explainStatus(status: number): string {
  if (status === 404)
    return 'It answers 404, so Traefik has no route. Check TRAEFIK_ENTRYPOINT, and that Traefik has its Swarm provider on.';
  if (status >= 502 && status <= 504) return `It answers ${status}, ${NO_TASK}`;
  return `It answers ${status}, and not as magicimg does. Check that the name points at this Swarm.`;
}

/** Asks once. `site` is such as `https://img.example.com`. */
export async function healthOf(site: string, { get }: Pick<Visitor, 'get'>): Promise<Health> {
  try {
    const { status, json } = await get(`${site}/health`);
    if (status === 200 && typeof json?.release === 'string') return { release: json.release.slice(0, 80) };
    // A refusal may be for this machine alone, such as an allow list or a rate limit in the proxy.
    return { fault: explainStatus(status), reached: ![401, 403, 429].includes(status) };
  } catch (caught) {
    const error = caught as NodeJS.ErrnoException;
    return { fault: explainError(error), reached: error.code === 'UND_ERR_HEADERS_TIMEOUT' };
  }
}

export function otherRelease(release: string): string {
  return `It answers as release ${release}. Check that the name points at this Swarm, and that nothing caches /health.`;
}

async function semicolonFault(site: string, { get }: Visitor): Promise<string | undefined> {
  const { status, json } = await get(`${site}/info?prompt=a;b`);
  if (json?.recipe?.prompt === 'a;b') return undefined;
  if (status !== 200) return `/info?prompt=a;b answers ${status}. Check that the proxy passes every path and query on.`;
  return 'The proxy rewrites `;` in a query, so a prompt with one gets another picture than on your machine. Give Traefik the flag --entrypoints.<name>.http.encodequerysemicolons=true.';
}

/** Why visitors cannot reach this release at `site`. It spends nothing. One that `wasUp` gets less time to fail. */
export async function publicFault(
  site: string,
  release: string,
  visitor: Visitor,
  wasUp = false,
): Promise<PublicFault | undefined> {
  const { clock } = visitor;
  const deadline = clock.now() + PATIENCE_SECONDS * 1000;
  // When the proxy was reached and failed, since it last did anything else.
  let failures: number[] = [];
  for (;;) {
    const health = await healthOf(site, visitor);
    if (health.release === release) {
      const message = await semicolonFault(site, visitor).catch(explainError);
      return message === undefined ? undefined : { message, isDown: false };
    }
    const now = clock.now();
    failures = health.fault !== undefined && health.reached ? [...failures, now] : [];
    const isDown = failures.length >= DOWN_AFTER.checks && now - (failures[0] ?? now) >= DOWN_AFTER.seconds * 1000;
    if (now >= deadline || (isDown && wasUp)) return { message: health.fault ?? otherRelease(health.release), isDown };
    await clock.sleep(POLL_MS);
  }
}
