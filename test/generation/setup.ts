import { setMaxListeners } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { vi } from 'vitest';
import { HungUp } from '../../src/core/requester.ts';
import { storeFull } from '../../src/storage/volume/disk.ts';
import { keyOf as keyOfRecipe, RECIPE_DEFAULTS } from '../../src/url/recipe.ts';
import { makePicture } from '../fakes/index.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

export const keyOf = (prompt: string, more = {}) => keyOfRecipe({ ...RECIPE_DEFAULTS, prompt, ...more });
export const image = (prompt: string, more = '') => `/image?prompt=${encodeURIComponent(prompt)}&w=16${more}`;
export const times = <T>(count: number, each: (nth: number) => T) =>
  Promise.all(Array.from({ length: count }, (_, nth) => each(nth)));
export const until = (check: () => unknown) => vi.waitFor(check, { timeout: 25_000, interval: 20 });

/** `200 MISS`, `200 HIT`, or a status and its code, such as `402 budget_exhausted`. */
export async function outcome(answer: Response | Promise<Response>) {
  const response = await answer;
  const body = await response.text();
  return `${response.status} ${response.ok ? (response.headers.get('x-cache') ?? 'ok') : JSON.parse(body).code}`;
}

export async function digestShown(answer: Response | Promise<Response>) {
  const response = await answer;
  await response.arrayBuffer();
  return response.headers.get('x-image-digest');
}

export function tally(outcomes: string[]) {
  const counts: Record<string, number> = {};
  for (const each of outcomes) counts[each] = (counts[each] ?? 0) + 1;
  return counts;
}

export const usageOf = async ({ admin }, query = '') => (await admin('GET', `usage${query}`)).json();
export const spentBy = async (app) => (await usageOf(app, '?days=1')).today.spentUsd;
export const stateOf = async ({ json }, prompt: string, more = '') =>
  (await json(`/info?prompt=${prompt}${more}`)).state;

/** Stands at noon UTC, and moves a millisecond at each look so that events keep their order. */
export function fakeClock() {
  let time = Date.parse('2030-06-15T12:00:00Z');
  return {
    now: () => time++,
    pass(ms: number) {
      time += ms;
    },
  };
}

/** For `wrap`. While `full`, the store reports no room; while `failing` matches a name, writing it fails unannounced. */
export function breakableDisk() {
  const disk = { full: false, failing: undefined as RegExp | undefined };
  const guarded = (write) => async (name, bytes) => {
    if (disk.failing?.test(name)) throw storeFull();
    return write(name, bytes);
  };
  const wrap = ({ files, coordinator }) => ({
    coordinator,
    files: {
      ...files,
      write: guarded(files.write),
      create: guarded(files.create),
      checkRoom: () => (disk.full ? Promise.reject(storeFull()) : files.checkRoom()),
    },
  });
  return Object.assign(disk, { wrap });
}

/** The paths of all files under one folder of a store. */
export function filesIn(root: string, folder: string) {
  const entries = readdirSync(root, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  return entries
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => path.startsWith(join(root, folder)));
}

/** One of the depths in `/metrics`: `flights`, `provider`, `held` or `render`. */
export async function depthOf({ service }, queue: string) {
  const { text } = await service.metrics.scrape();
  return Number(new RegExp(`magicimg_queue_depth{queue="${queue}"} (\\d+)`).exec(text)[1]);
}

/** A client of the queues and limits, which can hang up. */
export function requester(client: string, privileged = false) {
  const connection = new AbortController();
  setMaxListeners(0, connection.signal);
  return { client, privileged, signal: connection.signal, hangUp: () => connection.abort(new HungUp()) };
}

/** `Promise.withResolvers`, which Node 20 lacks. */
export function deferred() {
  let resolve: (value?: unknown) => void;
  const promise = new Promise((settle) => {
    resolve = settle;
  });
  return { promise, resolve };
}

/** A small JPEG whose header claims this size. */
export async function jpegClaiming(width: number, height: number) {
  const jpeg = await makePicture(8, 8, 'jpeg');
  const size = jpeg.indexOf(Buffer.from([0xff, 0xc0])) + 5;
  jpeg.writeUInt16BE(height, size);
  jpeg.writeUInt16BE(width, size + 2);
  return jpeg;
}

/** For `wrap`: each attempt at a lease first waits for what `wait` gives. */
export const leasingAfter =
  (wait: () => unknown) =>
  ({ files, coordinator }) => {
    const lease = (name) => Promise.resolve(wait()).then(() => coordinator.lease(name));
    return { files, coordinator: { ...coordinator, lease } };
  };

/** Runs the clocks of a shutdown this far. */
export function windDown({ service }, ms: number) {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  service.lifecycle.beginShutdown();
  vi.advanceTimersByTime(ms);
  vi.useRealTimers();
}
