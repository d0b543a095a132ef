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

/** tsx dies of SIGHUP without passing it on, which would leave this process running in the background. So it signals itself. */
export function hangUpWithParent(): void {
  const parent = process.ppid;
  const timer = setInterval(() => {
    if (process.ppid === parent) return;
    clearInterval(timer);
    process.kill(process.pid, 'SIGHUP');
  }, 500).unref();
}

/** Calls `stop` at the first stop signal, and exits at a later Ctrl-C. Returns the function that stops listening. */
export function onStopSignal(stop: (signal: NodeJS.Signals) => void): () => void {
  let since: number | undefined;
  function listener(signal: NodeJS.Signals): void {
    // A script runner repeats a Ctrl-C at once, so only a later one comes from the user.
    if (since && signal === 'SIGINT' && Date.now() - since > 1000) process.exit(130);
    if (since) return;
    since = Date.now();
    stop(signal);
  }
  const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
  for (const signal of signals) process.on(signal, listener);
  return () => {
    for (const signal of signals) process.off(signal, listener);
  };
}
