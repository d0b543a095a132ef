import { expect, test } from 'vitest';
import { mayPoll } from '../../src/providers/flux/task.ts';
import { mayDownload } from '../../src/providers/hosts.ts';

const BFL = 'https://api.bfl.ai';
const GATEWAY = 'http://gateway.example:8080/bfl';

test.each([
  ['https://api.eu2.bfl.ai/v1/get_result?id=1', BFL, true],
  ['https://gateway.bfl.ai/v1/get_result?id=1', BFL, true],
  ['https://API.US1.BFL.AI/x', BFL, true],
  ['https://api.eu2.bfl.ai/x', GATEWAY, true],
  ['http://gateway.example:8080/other', GATEWAY, true],
  ['http://gateway.example:8081/x', GATEWAY, false],
  ['https://gateway.example:8080/x', GATEWAY, false],
  ['http://api.bfl.ai/x', BFL, false],
  ['https://notbfl.ai/x', BFL, false],
  ['https://api.bfl.ai.example.com/x', BFL, false],
  ['https://api.bfl.ai@example.com/x', BFL, false],
  ['https://example.com\\@api.bfl.ai/x', BFL, false],
  ['https://example.com/?.bfl.ai', BFL, false],
  ['https://user:word@api.bfl.ai/x', BFL, false],
  ['blob:https://api.bfl.ai/x', BFL, false],
  ['/v1/get_result?id=1', BFL, false],
  ['', BFL, false],
])('polling %s under the base %s: %s', (url, base, allowed) => {
  expect(mayPoll(url, base)).toBe(allowed);
});

test.each([
  ['https://delivery.blob.core.windows.net/a.jpeg?sig=x', BFL, true],
  ['http://gateway.example:9000/a.png', GATEWAY, true],
  ['http://storage.example/a.png', GATEWAY, false],
  ['http://sub.gateway.example/a.png', GATEWAY, false],
  ['http://gateway.example@storage.example/a.png', GATEWAY, false],
  ['ftp://gateway.example/a.png', GATEWAY, false],
  ['file:///a.png', BFL, false],
  ['a.png', BFL, false],
])('downloading %s under the base %s: %s', (url, base, allowed) => {
  expect(mayDownload(url, base)).toBe(allowed);
});
