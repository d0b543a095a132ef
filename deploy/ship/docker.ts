import { spawn } from 'node:child_process';
import { hasCode } from '../../src/core/errors.ts';

export interface Answer {
  ok: boolean;
  stdout: string;
  stderr: string;
}

export interface Call {
  /** Standard input: the only way by which a secret reaches Docker. */
  input?: string;
  env?: Record<string, string>;
  /** 0 means no time limit, for a command that only the user ends. */
  timeoutSeconds?: number;
  /** `progress` shows the output as it comes. `terminal` hands the terminal over, and keeps nothing. */
  show?: 'progress' | 'terminal';
  /** Runs even after an interrupt. */
  cleanUp?: boolean;
}

export type Docker = (args: string[], call?: Call) => Promise<Answer>;

/** The `docker` command, on the engine of `context` or else the current one. */
export function dockerCommand(context: string | undefined, interrupt: AbortSignal): Docker {
  return (args, { input, env, timeoutSeconds = 120, show, cleanUp } = {}) =>
    new Promise((resolve, reject) => {
      const signal = cleanUp ? undefined : interrupt;
      const child = spawn('docker', context ? ['--context', context, ...args] : args, {
        env: { ...process.env, ...env },
        stdio: ['pipe', show === 'terminal' ? 'inherit' : 'pipe', show ? 'inherit' : 'pipe'],
        signal,
      });
      let stdout = '';
      let stderr = '';
      const finish = (ok: boolean, problem = stderr): void => {
        clearTimeout(timer);
        if (signal?.aborted) reject(signal.reason);
        else resolve({ ok, stdout: stdout.trim(), stderr: problem.trim() });
      };
      const giveUp = (): void => {
        child.kill('SIGKILL');
        // An ssh that Docker started may live on, and hold the pipes open.
        for (const stream of child.stdio) stream?.destroy();
        finish(false, `Docker did not finish within ${timeoutSeconds} seconds.`);
      };
      const timer = timeoutSeconds > 0 ? setTimeout(giveUp, timeoutSeconds * 1000) : undefined;
      child.stdout?.setEncoding('utf8').on('data', (text: string) => {
        stdout += text;
        if (show) process.stderr.write(text);
      });
      child.stderr?.setEncoding('utf8').on('data', (text: string) => {
        stderr += text;
      });
      // A command that fails early reads no input, and its exit code tells why.
      child.stdin?.on('error', () => {}).end(input);
      child.on('error', (error) => finish(false, hasCode(error, 'ENOENT') ? 'docker is not on PATH.' : error.message));
      child.on('close', (code) => finish(code === 0));
    });
}

/** The output of a command that has to succeed. */
export async function must(docker: Docker, args: string[], call?: Call): Promise<string> {
  const answer = await docker(args, call);
  if (!answer.ok) throw new Error(`docker ${args.slice(0, 2).join(' ')} failed: ${answer.stderr}`);
  return answer.stdout;
}

export function lines(text: string): string[] {
  return text.split(/\r?\n/).filter((line) => line.trim() !== '');
}

/** Arguments that make Docker print these fields of each object, as one line of JSON. */
export function fields(paths: Record<string, string>): string[] {
  const members = Object.entries(paths).map(([name, path]) => `"${name}":{{json ${path}}}`);
  return ['--format', `{ ${members.join(',')} }`];
}

export function rows<Row>(text: string): Row[] {
  return lines(text).map((line) => JSON.parse(line) as Row);
}
