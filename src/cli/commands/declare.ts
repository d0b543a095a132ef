import { type Command, InvalidArgumentError, Option } from 'commander';
import type { ConnectOptions } from '../connect.ts';

export const EXAMPLE_URL = "'/image?prompt=a+fox+in+snow'";
export const EXAMPLE_SERVER = '--server https://img.example.com';

/** The flags that several commands take, as they are parsed. */
export interface Flags extends ConnectOptions {
  json?: boolean;
  yes?: boolean;
  dryRun?: boolean;
  maxCost?: number;
}

/** Adds a command to the program, with examples in its help. */
export type AddCommand = (usage: string, description: string, ...examples: string[]) => Command;

/** What a group declares its commands with. `apiCommand` also adds `--server` and `--offline`. */
export type Declarers = Record<'command' | 'apiCommand', AddCommand>;

export function wholeNumberUpTo(max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from 1 to ${max}.`);
  };
}

export function maxCostOption(): Option {
  const about = 'the most to spend in all; above the quote, it allows a dearer provider';
  return new Option('--max-cost <dollars>', about).argParser((text) => {
    if (/^\$?(\d{1,6}(\.\d{1,6})?|\.\d{1,6})$/.test(text)) return Number(text.replace('$', ''));
    throw new InvalidArgumentError('It must be an amount of US dollars, such as 0.50.');
  });
}
