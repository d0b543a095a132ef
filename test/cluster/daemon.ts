import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';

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
    throw new Error(`${command[0]} did not start. Are redis-server, ceph-mon, ceph-osd and radosgw there?\n${output}`);
  }

  await start();
  return { start, kill, freeze: () => void child.kill('SIGSTOP'), thaw: () => void child.kill('SIGCONT') };
}
