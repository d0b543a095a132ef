#!/usr/bin/env node
import { hasCode } from '../core/errors.ts';
import { outliveTerminal } from '../node/hangup.ts';
import { reportFailure } from './failure.ts';
import { run } from './program.ts';

// The terminal may close, or a reader such as `head` leave early, and the command must still store what it has paid for.
outliveTerminal();
process.stdout.once('error', (error) => hasCode(error, 'EPIPE', 'EIO') || reportFailure(error));

await run(process.argv.slice(2));
