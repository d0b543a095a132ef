import { stripVTControlCharacters } from 'node:util';
import { expect, test } from 'vitest';
import { createLog } from '../../src/core/log.ts';

async function lineFor(isTTY, fields, message) {
  let written = '';
  const output = { isTTY, writableLength: 0, on() {}, write: (text) => (written += text) };
  (await createLog('info', output)).warn(fields, message);
  return written;
}

const inTerminal = async (fields, message) =>
  stripVTControlCharacters(await lineFor(true, fields, message)).replace(/^\[[\d:]+\] /, '');

const REFUSED = { requestId: 'r1', route: 'GET /image', status: 400, ms: 2, code: 'invalid_request', reason: 'No.' };

test('a terminal gets what happened and why, and then the ids', async () => {
  expect(await inTerminal(REFUSED, 'invalid_request')).toBe(
    'WARN: 400 GET /image invalid_request (2 ms): No. {"requestId":"r1"}\n',
  );
  expect(await inTerminal({ signal: 'SIGTERM' }, 'stopping')).toBe('WARN: stopping {"signal":"SIGTERM"}\n');
});

test('a reason cannot drive the terminal or begin a line', async () => {
  expect(await lineFor(true, { reason: 'a\nb\u001b[2Jc\u009bd' }, 'failed')).toContain('failed: a b [2Jc d');
});

test('anything else gets every field as JSON', async () => {
  expect(JSON.parse(await lineFor(false, REFUSED, 'invalid_request'))).toMatchObject(REFUSED);
});
