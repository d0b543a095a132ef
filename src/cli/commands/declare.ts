import { type Command, InvalidArgumentError, Option } from 'commander';

export const EXAMPLE_URL = "'/image?prompt=a+fox+in+snow'";
export const EXAMPLE_SERVER = '--server https://img.example.com';

/** Adds a command to the program, with examples in its help. */
export type AddCommand = (usage: string, description: string, ...examples: string[]) => Command;

/** Adds the options that choose which API a command calls. */
export function withServerFlags(command: Command): Command {
  return command
    .option('--server <url>', 'use that deployment, not the store on this machine')
    .option('--offline', 'call no provider: new pictures are free placeholders');
}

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
