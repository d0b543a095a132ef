import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';

/** Lets the process go on, and exit with its own code, after its terminal has been closed. */
export function outliveTerminal(): void {
  // Writes then fail with EIO or EPIPE.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
  // At exit Node restores each terminal's settings, and aborts if that fails. It skips a descriptor that is closed.
  process.once('exit', () => {
    for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
  });
}

/** tsx dies of SIGHUP without passing it on, which would leave this process serving unseen. So it raises its own. */
export function hangUpWithParent(): void {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGHUP');
  }, 500).unref();
}
