import { stripVTControlCharacters } from 'node:util';

export interface Terminal {
  /** Results, on standard output. */
  print(text: string): void;
  /** Progress, warnings and errors, on standard error. */
  note(text: string): void;
  /** Redacts these values from all later output. */
  hide(secrets: string[]): void;
}

// A shorter value, such as a dummy API key `x`, would redact ordinary words.
const SHORTEST_SECRET = 6;

export function createTerminal(out: (text: string) => void, error: (text: string) => void): Terminal {
  let hidden: string[] = [];
  const clean = (text: string): string =>
    hidden
      .reduce((rest, secret) => rest.replaceAll(secret, '[hidden]'), stripVTControlCharacters(text))
      .replace(/[^\P{Cc}\n]/gu, ' ');
  return {
    print: (text) => out(`${clean(text)}\n`),
    note: (text) => error(`${clean(text)}\n`),
    hide(secrets) {
      const parts = secrets.flatMap((secret) => [
        secret,
        ...secret.split(',').map((part) => part.trim()),
        URL.canParse(secret) ? new URL(secret).password : '',
      ]);
      hidden = [...hidden, ...parts]
        .filter((part) => part.length >= SHORTEST_SECRET)
        .sort((a, b) => b.length - a.length);
    },
  };
}

/** Rows as indented columns. */
export function columns(table: string[][]): string {
  const width = (column: number): number => Math.max(...table.map((row) => row[column]?.length ?? 0));
  return table
    .map((row) => `  ${row.map((cell, column) => cell.padEnd(width(column))).join('  ')}`.trimEnd())
    .join('\n');
}
