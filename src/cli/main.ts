#!/usr/bin/env node
import { hasCode } from '../errors.ts';
import { reportFailure } from './failure.ts';
import { outliveTerminal } from './hangup.ts';
import { run } from './program.ts';

// The terminal may close, or a reader such as `head` leave early, and the command must still store what it has paid for.
outliveTerminal();
process.stdout.once('error', (error) => hasCode(error, 'EPIPE', 'EIO') || reportFailure(error));

await run(process.argv.slice(2));
