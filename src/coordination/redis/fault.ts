import { MagicimgError } from '../../core/errors.ts';

/** Why Redis cannot be used. It holds only a code: the client's own error has its command, and a reply may quote the password. */
export class RedisFault extends Error {
  answered = false;
  stopsStart = false;
}

const NO_CLUSTER = 'It is a node of a Redis Cluster, which is not supported. Use one primary, with cluster mode off.';
const NO_INFO = 'It must allow INFO, which shows when it has restarted. In an ACL, add +info after any -@dangerous.';

/** By Redis's reply, or by Node's code for a failed connection. The first match counts. */
const CURES: [reply: RegExp, cure: string, stopsStart: boolean][] = [
  [/^(MOVED|ASK|CLUSTERDOWN|CROSSSLOT)\b/, NO_CLUSTER, false],
  [/^ERR SELECT .*cluster/, NO_CLUSTER, true],
  [/^(NOPERM .*|ERR unknown command )['`]info\b/i, NO_INFO, true],
  [/^NOPERM/, "The user's ACL must allow scripts and the commands in them: ~magicimg:* +@all -@dangerous +info.", true],
  [/^ERR unknown command ['`]eval/i, 'It must allow scripts (EVAL).', true],
  [/^(WRONGPASS|NOAUTH|ERR (DB|invalid|unknown|SELECT))/, 'Check its user, password and database.', true],
  [/^READONLY/, 'It is a replica. REDIS_URL must lead to the primary.', false],
  [/^\w*(CERT|SELF_SIGNED)/, 'Check its host, and name a private authority in NODE_EXTRA_CA_CERTS.', true],
];

/** Redis has no field for an error's code: by its protocol, that is the first word of the reply. */
export const replyCode = (error: unknown): string | undefined => (error as Error).message.split(' ', 1)[0];

export function redisFault(error: unknown): RedisFault {
  if (error instanceof MagicimgError)
    return new RedisFault((error.cause instanceof Error ? error.cause : error).message);
  const { name, message, code } = error as NodeJS.ErrnoException;
  const answered = name === 'ReplyError';
  const [, cure, stopsStart = false] = CURES.find(([reply]) => reply.test(answered ? message : String(code))) ?? [];
  const what = answered
    ? `Redis answered ${/^ERR (DB index is out of range|[\w ]{1,24})|^\w+/.exec(message)?.[0]}`
    : `Redis did not answer (${code ?? message})`;
  return Object.assign(new RedisFault(cure ? `${what}. ${cure}` : what), { answered, stopsStart });
}
