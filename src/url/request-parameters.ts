import type { Parameter } from './parameter-row.ts';
import { BOOLEAN, decimal, textual } from './values.ts';

/** The parameters that decide whether and when a request is answered, and never change a picture. */
export const REQUEST_PARAMETERS = {
  fallback: {
    group: 'request',
    ...BOOLEAN,
    about: 'On an error, the body is a plain SVG of the asked size, under the same status.',
    example: 'true',
  },
  wait: {
    group: 'request',
    ...decimal(0, 3600),
    lenient: true,
    whenAbsent: '`PENDING_AFTER_SECONDS` for an `<img>`, else no stand-in',
    about: 'Seconds to wait for a new picture, at most `WAIT_SECONDS`. Then the answer is 202 with a stand-in.',
    example: '0',
  },
  // `sig` and `exp` are validated only on a miss, so that a malformed one cannot break a stored picture's URL.
  sig: {
    group: 'request',
    ...textual('32 hex digits', (text) => text.toLowerCase()),
    about: 'Permits buying a new picture where `SIGNING_SECRET` is set.',
    example: '0123456789abcdef0123456789abcdef',
  },
  exp: {
    group: 'request',
    ...textual('a time in Unix seconds', (text) => text),
    schema: { type: 'integer', format: 'int64', minimum: 0 },
    whenAbsent: 'never',
    about: 'When the signature ends.',
    example: '1893456000',
  },
  tsig: {
    group: 'request',
    lenient: true,
    ...textual('32 hex digits', (text) => (/^[0-9a-f]{32}$/i.test(text) ? text.toLowerCase() : undefined)),
    about: 'Permits `text` where `SIGNING_SECRET` is set.',
    example: 'fedcba9876543210fedcba9876543210',
  },
} satisfies Record<string, Parameter>;
