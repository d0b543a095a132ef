import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';

export const run = (command: string, ...args: string[]) => promisify(execFile)(command, args, { timeout: 40_000 });
export const scratch = () => mkdtempSync(join(tmpdir(), 'magicimg-cluster-'));

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** Runs a server in the foreground until `answers` stops failing. It can be killed, frozen and started again. */
export async function startDaemon(command: string[], answers: () => Promise<unknown>) {
  let child: ChildProcess;
  let exited: Promise<unknown>;
  const running = () => child.exitCode === null && child.signalCode === null;

  async function kill() {
    child.kill('SIGKILL');
    await exited;
  }

  async function start() {
    let output = '';
    // The kernel ends it with this process, however this one ends.
    child = spawn('setpriv', ['--pdeathsig', 'KILL', ...command], { stdio: ['ignore', 'pipe', 'pipe'] });
    exited = once(child, 'exit');
    for (const stream of [child.stdout, child.stderr]) {
      stream.on('data', (text) => {
        output = (output + text).slice(-4000);
      });
    }
    for (const deadline = Date.now() + 60_000; running() && Date.now() < deadline; await sleep(50)) {
      try {
        return void (await answers());
      } catch {}
    }
    await kill();
    throw new Error(`${command[0]} did not start. CONTRIBUTING.md says what to install.\n${output}`);
  }

  await start();
  return { start, kill, freeze: () => void child.kill('SIGSTOP'), thaw: () => void child.kill('SIGCONT') };
}
