import { MultiBar } from 'cli-progress';
import { tell } from './output.ts';
import { printable } from './printable.ts';

export interface Progress {
  /** One more is done. Without a terminal, `what` becomes a line of its own. */
  advance(what: string): void;
  /** A line that stays, above the bar. */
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
    // It cuts long lines itself, and so leaves no mode of the terminal to restore after Ctrl-C.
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
