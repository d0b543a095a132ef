#!/usr/bin/env node
import { hasCode } from '../core/errors.ts';
import { outliveTerminal } from '../node/signals.ts';
import { reportFailure } from './failure.ts';
import { run } from './program.ts';

// The command must store what it has paid for, even if the terminal closes or a reader such as `head` exits early.
outliveTerminal();
process.stdout.once('error', (error) => hasCode(error, 'EPIPE', 'EIO') || reportFailure(error));

await run(process.argv.slice(2));
