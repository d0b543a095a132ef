import { defineConfig } from 'vitest/config';

// With the commands' tests that are too slow for `pnpm test`.
export default defineConfig({
  test: {
    include: ['test/install/*.suite.ts', 'test/{cli,manifest}/*.suite.ts'],
    testTimeout: 120_000,
    hookTimeout: 400_000,
  },
});
