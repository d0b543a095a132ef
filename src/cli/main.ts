#!/usr/bin/env node
import { Command } from 'commander';
import { VERSION } from '../version.ts';
import { reportFailure } from './failure.ts';

// Each command's file is loaded when it runs, so that the server carries none of the others' packages.
const program = new Command('magicimg')
  .description('A prompt in a URL becomes a picture, paid for once.')
  .version(VERSION);

program
  .command('serve')
  .description('run the server')
  .option('--offline', 'call no provider: serve stored pictures, and placeholders for the rest')
  .addHelpText('after', '\nExample:\n  $ PORT=8080 magicimg serve --offline')
  .action(async (options) => (await import('./serve.ts')).serve(options));

await program.parseAsync().catch(reportFailure);
