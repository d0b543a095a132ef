import { defineConfig } from 'vitest/config';

// These replace a module of Node's, so each needs a process of its own. The rest share theirs, which halves the time.
const MOCKING = ['test/generation/disk.test.ts', 'test/pictures/leases.test.ts', 'test/renditions/cache.test.ts'];

// Floods, large pictures and child processes. `pnpm test:slow` runs them, so that `pnpm test` stays near a minute.
const SLOW = [
  'test/admin/search-index.test.ts',
  'test/cli/push-pull.test.ts',
  'test/coordination/unbilled.test.ts',
  'test/generation/{edits,limits,references}.test.ts',
  'test/http/{crowds,file-name}.test.ts',
  'test/node/start.test.ts',
  'test/providers/models.test.ts',
  'test/renditions/{inspect,refiner}.test.ts',
  'test/theme/styles.test.ts',
  'test/webhooks/events.test.ts',
];

// Suites that need a browser, Docker, another server or minutes end in `.suite.ts`, and have their own configuration.
export default defineConfig({
  test: {
    testTimeout: 30_000,
    hookTimeout: 30_000,
    expect: { poll: { timeout: 10_000 } },
    maxWorkers: 3,
    projects: [
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.ts'], exclude: [...MOCKING, ...SLOW], isolate: false },
      },
      { extends: true, test: { name: 'slow', include: SLOW, isolate: false } },
      { extends: true, test: { name: 'alone', include: MOCKING } },
    ],
  },
});
