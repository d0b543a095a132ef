/** A name that has a value somewhere, whether or not it is a setting. */
export interface Given {
  name: string;
  source: 'dotenv' | 'environment' | 'secret';
  /** In `.env`. */
  line?: number;
  /** A shell would run the value as a command, and dotenv takes the backticks for quotes. */
  inBackticks?: boolean;
}

/** Longer than any setting's name, and safe to print. */
const NAME = /^[\w.-]{1,64}$/;
// Wider than what dotenv reads, so that a line which it drops is seen too.
const ASSIGNMENT = /^(?:export\s+|set\s+|\$env:)?["']?(\w[\w. -]{0,63})["']?[=:]/i;

export function givenInDotenv(text: string): Given[] {
  const given = new Map<string, Given>();
  for (const [index, untrimmed] of text.split('\n').entries()) {
    const line = untrimmed.trim();
    const [head, written] = (line && ASSIGNMENT.exec(line.replace(/\t/g, ' '))) || [];
    if (!head || !written) continue;
    const value = line.slice(head.length).trim();
    if (/^(#|""|''|$)/.test(value)) continue;
    const name = written.trim();
    given.set(name, { name, source: 'dotenv', line: index + 1, inBackticks: /^`[a-z][\w-]* /.test(value) });
  }
  return [...given.values()];
}

export function givenInEnvironment(env: Record<string, string | undefined>): Given[] {
  const names = Object.keys(env).filter((name) => NAME.test(name) && env[name]?.trim());
  return names.map((name) => ({ name, source: 'environment' }));
}

export function givenAsSecrets(files: string[]): Given[] {
  return files.filter((name) => NAME.test(name)).map((name) => ({ name, source: 'secret' }));
}
