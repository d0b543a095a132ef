import { defineConfig } from 'vitest/config';

// Suites that need a browser, Docker or another server end in `.suite.ts` and have their own configuration.
export default defineConfig({
  test: { include: ['test/**/*.test.ts'], testTimeout: 30_000, hookTimeout: 30_000, maxWorkers: 3 },
});
