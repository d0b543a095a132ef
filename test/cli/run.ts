import { format } from 'node:util';
import { vi } from 'vitest';
import { run } from '../../src/cli/program.ts';
import { scratchFolder } from '../app.ts';

interface Options {
  /** The whole environment: nothing of the developer's own reaches the command. */
  env?: Record<string, string | undefined>;
  cwd?: string;
}

/** Runs a command line in this process, which is quick. One at a time, since it borrows the process's globals. */
export async function magicimg(args: string[], { env = {}, cwd = scratchFolder() }: Options = {}) {
  const written = { stdout: [], stderr: [] };
  const before = { env: process.env, cwd: process.cwd() };
  const spies = [
    ...['stdout', 'stderr'].map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((chunk) => written[name].push(Buffer.from(chunk)) > 0),
    ),
    vi.spyOn(console, 'log').mockImplementation((...parts) => process.stdout.write(`${format(...parts)}\n`)),
    vi.spyOn(console, 'error').mockImplementation((...parts) => process.stderr.write(`${format(...parts)}\n`)),
  ];
  process.env = { SECRETS_DIR: cwd, REFINE: 'false', ...env };
  process.chdir(cwd);
  try {
    await run(args);
    const bytes = Buffer.concat(written.stdout);
    const stdout = bytes.toString();
    const stderr = Buffer.concat(written.stderr).toString();
    return { code: process.exitCode ?? 0, stdout, stderr, bytes, json: () => JSON.parse(stdout) };
  } finally {
    process.exitCode = 0;
    process.env = before.env;
    process.chdir(before.cwd);
    for (const spy of spies) spy.mockRestore();
  }
}
