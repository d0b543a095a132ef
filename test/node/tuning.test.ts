import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { heapGrowthPercent, restartTuned, TUNED_ENV, TUNED_FLAG } from '../../src/node/tuning.ts';
import { startProcess } from '../process.ts';

/** What `execve` was given, if it was called. */
function restartOf(changes) {
  let restart: { words: string[]; env: object } | undefined;
  const execve = (_file, words, env) => {
    restart = { words, env };
  };
  const argv = ['/bin/node', 'my app/main.js', 'serve', '--offline'];
  restartTuned({ platform: 'linux', execPath: '/bin/node', execArgv: [], argv, env: {}, execve, ...changes });
  return restart;
}

test("a restart keeps the command and the operator's own values, and takes an empty one as unset", () => {
  const env = { PORT: '80', MALLOC_ARENA_MAX: '8', MALLOC_TRIM_THRESHOLD_: '' };
  expect(restartOf({ env, execArgv: ['--enable-source-maps'] })).toEqual({
    words: ['/bin/node', TUNED_FLAG, '--enable-source-maps', 'my app/main.js', 'serve', '--offline'],
    env: { ...TUNED_ENV, PORT: '80', MALLOC_ARENA_MAX: '8', MAGICIMG_TUNED: '1' },
  });
  expect(restartOf({ env: { NODE_OPTIONS: '--max_semi_space_size=64' } }).words).not.toContain(TUNED_FLAG);
});

test.each([
  ['it has restarted already, and glibc has stripped its variables', { env: { MAGICIMG_TUNED: '1' } }],
  ['all is set already', { env: TUNED_ENV, execArgv: [TUNED_FLAG] }],
  ['the system is not Linux', { platform: 'darwin' }],
  ['a parent such as pm2 has a channel to it', { send: () => {} }],
  ['a debugger may be attached', { env: { NODE_OPTIONS: '--inspect=9229' } }],
  ['the permission model is on', { permission: {} }],
])('there is no restart when %s', (_name, changes) => {
  expect(restartOf(changes)).toBeUndefined();
});

test('a small heap may grow to 88 MB between full collections, and a large one by a fifth', () => {
  expect([44, 55, 80, 800].map((megabytes) => heapGrowthPercent(megabytes * 2 ** 20))).toEqual([100, 60, 20, 20]);
});

test.runIf(process.platform === 'linux')(
  'serve tunes its own process where Node can, and still stops cleanly',
  async () => {
    const { child, get, exited } = await startProcess({}, ['--offline']);
    const startedWith = (part) => readFileSync(`/proc/${child.pid}/${part}`, 'utf8').split('\0');
    const can = 'execve' in process;
    expect(startedWith('environ').includes('MALLOC_ARENA_MAX=2')).toBe(can);
    expect(startedWith('cmdline').includes(TUNED_FLAG)).toBe(can);
    expect((await get('/health')).status).toBe(200);
    child.kill('SIGTERM');
    expect(await exited).toMatchObject({ code: 0, stderr: '' });
  },
);
