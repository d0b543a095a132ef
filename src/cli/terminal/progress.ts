import { MultiBar } from 'cli-progress';
import { printable } from '../../core/printable.ts';
import { tell } from './output.ts';

export interface Progress {
  /** Counts one item as done. Without a terminal, prints `what` as a line. */
  advance(what: string): void;
  /** Prints a line above the bar. */
  note(text: string): void;
  stop(): void;
}

/** Progress on standard error: a bar on a terminal, and plain lines anywhere else. */
export function startProgress(title: string, total: number): Progress {
  let done = 0;
  if (!process.stderr.isTTY || process.env.TERM === 'dumb') {
    return { advance: (what) => tell(`[${++done}/${total}] ${printable(what)}`), note: tell, stop: () => {} };
  }
  const bars = new MultiBar({
    stream: process.stderr,
    format: `${title} {bar} {value}/{total} {what}`,
    barsize: 24,
    barCompleteChar: '█',
    barIncompleteChar: '░',
    clearOnComplete: true,
    // With this the library truncates long lines itself, and changes no terminal mode that Ctrl-C would leave behind.
    linewrap: true,
    forceRedraw: true,
  });
  const bar = bars.create(total, 0, { what: '' });
  return {
    advance: (what) => bar.update(++done, { what: printable(what) }),
    note(text): void {
      process.stderr.write('\r\x1b[K');
      tell(text);
    },
    stop: () => void bars.stop(),
  };
}
