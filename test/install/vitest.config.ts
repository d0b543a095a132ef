import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: { include: ['test/install/*.suite.ts'], testTimeout: 120_000, hookTimeout: 400_000 },
});
