import { type DestinationStream, type Logger, pino } from 'pino';
import { MagicimgError } from './errors.ts';

/** Only fields that are known to be safe: a library's error may carry a request, with its key or its prompt. */
function describe(error: unknown): unknown {
  if (!(error instanceof Error)) return String(error);
  const { name, message, stack, cause } = error;
  const code = 'code' in error ? error.code : undefined;
  const inner = cause instanceof Error ? cause.message : undefined;
  return { type: name, code, message, cause: inner, stack: error instanceof MagicimgError ? undefined : stack };
}

export function logTo(stream: DestinationStream, level: string): Logger {
  return pino({ level, base: null, serializers: { err: describe } }, stream);
}

/** What happened and why come first: after the ids they would wrap out of sight. */
function headline({ status, route, msg, ms, reason }: Record<string, unknown>): string {
  const what = route ? `${status} ${route} ${msg} (${ms} ms)` : String(msg);
  return (reason ? `${what}: ${reason}` : what).replace(/\p{Cc}/gu, ' ');
}

/** One readable line for a terminal, and one line of JSON for anything else. */
export async function createLog(level: string, output: NodeJS.WriteStream = process.stdout): Promise<Logger> {
  // A log that cannot be written, on a full disk or a closed pipe, must not stop the server.
  output.on('error', () => {});
  if (!output.isTTY)
    return logTo({ write: (line) => void (output.writableLength < 2 ** 23 && output.write(line)) }, level);
  const { prettyFactory } = await import('pino-pretty');
  const pretty = prettyFactory({
    singleLine: true,
    translateTime: 'SYS:HH:MM:ss',
    errorLikeObjectKeys: [],
    messageFormat: headline,
    ignore: 'status,route,ms,code,reason',
  });
  return logTo({ write: (line) => void output.write(pretty(line)) }, level);
}
