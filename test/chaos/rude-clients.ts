import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { onTestFinished } from 'vitest';

/** What the rude clients need of the test that runs them. */
export interface Scene {
  /** A server of the test's own, and the path of a picture there that is not stored and takes seconds to draw. */
  missing(name: string): { url: string; path: string };
  /** Likewise for a stored picture, as `/images/<digest>`. */
  stored(name: string): { url: string; path: string };
}

interface Round {
  /** One list for each connection, whose requests are sent at once without waiting for answers. */
  connections: string[][];
  /** The client hangs up after this long, and rests before its next round. */
  stayMs: number;
  restMs: number;
  stalls?: boolean;
}

const times = <T>(count: number, make: (nth: number) => T) => Array.from({ length: count }, (_, nth) => make(nth));

const hugeAvifs = (offset: number) => (path: string, turn: number) => ({
  connections: times(9, (nth) => [`HEAD ${path}.avif?w=4096&h=${4096 - offset - ((turn * 9 + nth) % 99)}`]),
  stayMs: 2000,
  restMs: 200,
});

/** Each client: the picture that it picks on, and one round of what it does. Every round is bounded. */
const CLIENTS: Record<string, [keyof Scene, (path: string, turn: number) => Round]> = {
  hangsUpOnSizes: [
    'stored',
    (path, turn) => ({
      connections: times(140, (nth) => [`GET ${path}.jpg?w=${500 + nth}&h=${500 + (turn % 500)}`]),
      stayMs: 300,
      restMs: 1500,
    }),
  ],
  hangsUpOnMisses: ['missing', (path) => ({ connections: [[`GET ${path}&w=64`]], stayMs: 200, restMs: 2000 })],
  stalls: [
    'stored',
    (path) => ({ connections: times(4, () => times(300, () => `GET ${path}`)), stayMs: 4000, restMs: 0, stalls: true }),
  ],
  floodsOnePicture: [
    'missing',
    (path) => ({ connections: times(25, () => times(100, () => `GET ${path}&w=64`)), stayMs: 3000, restMs: 4000 }),
  ],
  sendsLongestUrls: [
    'stored',
    () => ({
      // `w=x` makes each of them a 400, so none buys a picture.
      connections: ['&w=x', '&', '&amp;', '&a=%', '+'].map((part) =>
        times(2, () => `GET /image?prompt=a&w=x${part.repeat(63_000 / part.length)}`),
      ),
      stayMs: 1000,
      restMs: 1000,
    }),
  ],
  headsHugeAvifs: ['stored', hugeAvifs(0)],
  headsHugeAvifsToo: ['stored', hugeAvifs(100)],
};

/**
 * Runs clients that take more than their share, until the returned function is called. That gives each one's number
 * of requests and of answers by status. Each has its own X-Forwarded-For, so the server needs TRUSTED_PROXIES=1.
 */
export function startRudeClients(scene: Scene) {
  const stopping = new AbortController();
  const pause = (ms: number) => sleep(ms, undefined, { signal: stopping.signal }).catch(() => {});

  async function play(url: string, address: string, round: Round, tally: Record<string, number>) {
    const sockets = round.connections.map((requests) => {
      // Being cut off is a fair answer to these clients.
      const socket = connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {});
      socket.once('connect', () => {
        tally.requests += requests.length;
      });
      socket.write(
        requests.map((line) => `${line} HTTP/1.1\r\nHost: x\r\nX-Forwarded-For: ${address}\r\n\r\n`).join(''),
      );
      if (round.stalls) return socket;
      return socket.setEncoding('latin1').on('data', (text: string) => {
        for (const [, status] of text.matchAll(/HTTP\/1\.1 (\d{3}) /g)) tally[status] = (tally[status] ?? 0) + 1;
      });
    });
    await pause(round.stayMs);
    for (const socket of sockets) socket.destroy();
    await pause(round.restMs);
  }

  const running = Object.entries(CLIENTS).map(async ([name, [wants, roundFor]], nth) => {
    const tally: Record<string, number> = { requests: 0 };
    for (let turn = 0; !stopping.signal.aborted; turn++) {
      const { url, path } = scene[wants](`${name} ${turn}`);
      await play(url, `127.0.1.${nth + 1}`, roundFor(path, turn), tally);
    }
    return [name, tally] as const;
  });

  async function stop() {
    stopping.abort();
    return Object.fromEntries(await Promise.all(running));
  }
  onTestFinished(async () => void (await stop()));
  return stop;
}

/** Rudeness may be refused, but must not crash a request. And a client that never got through has shown nothing. */
export function rudeFaults(tallies: Record<string, Record<string, number>>) {
  return Object.entries(tallies).flatMap(([name, tally]) => [
    ...(tally.requests === 0 ? [`the rude client ${name} sent nothing`] : []),
    ...(tally[500] ? [`the rude client ${name} got 500`] : []),
  ]);
}
