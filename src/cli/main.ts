#!/usr/bin/env node
import { hasCode } from '../errors.ts';
import { reportFailure } from './failure.ts';
import { run } from './program.ts';

// A reader such as `head` may leave early, and the command must still store what it has paid for.
process.stderr.on('error', () => {});
process.stdout.on('error', () => {});
process.stdout.once('error', (error) => hasCode(error, 'EPIPE') || reportFailure(error));

await run(process.argv.slice(2));
