#!/usr/bin/env node
import { hasCode } from '../errors.ts';
import { run } from './program.ts';

// A reader such as `head` may leave early, and the command must still store what it has paid for.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error) => {
    if (!hasCode(error, 'EPIPE')) process.exitCode = 1;
  });
}

await run(process.argv.slice(2));
