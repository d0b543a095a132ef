import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { vi } from 'vitest';
import { saveRecording } from '../ship/recording.ts';

export const LAB = process.env.LAB ?? '';
if (!LAB) throw new Error('This suite runs only inside its lab: use `pnpm test:swarm`.');
export const CHECKOUT = join(LAB, 'checkout');
export const CERTIFICATE = join(LAB, 'tls/cert.pem');
export const PROJECT = join(import.meta.dirname, '../..');

export async function run(command: string, args: string[], cwd = CHECKOUT) {
  return (await promisify(execFile)(command, args, { cwd, timeout: 600_000, maxBuffer: 2 ** 26 })).stdout.trim();
}

export const docker = (...args: string[]) => run('docker', args, LAB);

/** Waits until `check` gives a true value, whatever it throws meanwhile. Unlike `expect.poll`, it works in a hook. */
export function until(check: () => Promise<unknown>) {
  return vi.waitUntil(() => check().catch(() => false), { timeout: 300_000, interval: 500 });
}

/** A copy of the project that tests may break, without the developer's own `.env` and pictures. */
export async function makeCheckout(folder = CHECKOUT, commit?: string) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  if (commit) await run('bash', ['-eo', 'pipefail', '-c', 'git archive "$0" | tar -xC "$1"', commit, folder], PROJECT);
  else {
    const files = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard'], PROJECT);
    for (const file of files.split('\0'))
      if (file && existsSync(join(PROJECT, file))) cpSync(join(PROJECT, file), join(folder, file));
  }
  await run('pnpm', ['install', '--offline', '--frozen-lockfile', '--ignore-scripts'], folder);
  await run('git', ['init'], folder);
  await run('git', ['add', '.'], folder);
  await run('git', ['-c', 'user.name=test', '-c', 'user.email=test@example.com', 'commit', '-m', 'Test'], folder);
}

/** As Notepad saves it: UTF-16, with a byte-order mark and CRLF. */
export function writeDotenv(values: Record<string, string>, folder = CHECKOUT) {
  const text = Object.entries(values).map(([name, value]) => `${name}='${value}'\r\n`);
  writeFileSync(join(folder, '.env'), `\uFEFF${text.join('')}`, 'utf16le');
}

export async function withEdit<T>(file: string, edit: (text: string) => string, work: () => Promise<T>) {
  const path = join(CHECKOUT, file);
  const original = readFileSync(path, 'utf8');
  writeFileSync(path, edit(original));
  return work().finally(() => writeFileSync(path, original));
}

function readCalls(folder: string) {
  return readdirSync(folder)
    .sort()
    .map((call) => {
      const read = (part: string) => readFileSync(join(folder, call, part), 'utf8').trim();
      const answer = { ok: read('code') === '0', stdout: read('stdout'), stderr: read('stderr') };
      return { args: read('args').split('\0').slice(0, -1), answer };
    });
}

/** Starts the real `pnpm ship`. With RECORD=1, Docker's answers are kept for the quick tests under the name `record`. */
export function startShip(args: string[] = [], { record = '', env = {}, cwd = CHECKOUT } = {}) {
  const calls = mkdtempSync(join(LAB, 'calls-'));
  const child = spawn('pnpm', ['--silent', 'ship', ...args], {
    cwd,
    detached: true,
    // Nothing else is passed on, so that a real key in the developer's shell stays out.
    env: {
      PATH: `${LAB}/spy:${process.env.PATH}`,
      HOME: process.env.HOME,
      LAB,
      DOCKER_CONFIG: process.env.DOCKER_CONFIG,
      DOCKER_CALLS: calls,
      NODE_EXTRA_CA_CERTS: CERTIFICATE,
      ...env,
    },
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const done = once(child, 'close').then(([code]) => {
    if (record && process.env.RECORD) saveRecording(record, readCalls(calls));
    const release = /Deploying (\S+),/.exec(output)?.[1] ?? '';
    return { code, output, release, commands: () => readCalls(calls).map((call) => call.args.join(' ')) };
  });
  return {
    done,
    /** Resolves once the output matches, and fails if ship ends first. */
    async says(pattern: RegExp) {
      const ended = done.then(() => true);
      while (!pattern.test(output)) {
        const over = await Promise.race([ended, once(child.stderr, 'data').then(() => false)]);
        if (over && !pattern.test(output)) throw new Error(`ship ended before ${pattern}:\n${output}`);
      }
    },
    /** Ctrl-C, which a terminal sends to the whole group. */
    interrupt: () => process.kill(-(child.pid as number), 'SIGINT'),
  };
}

export const ship = (...args: Parameters<typeof startShip>) => startShip(...args).done;
