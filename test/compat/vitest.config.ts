import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'record' ? 'test/compat/record.ts' : 'test/compat/*.suite.ts'],
    globalSetup: 'test/compat/release.setup.ts',
    testTimeout: 180_000,
    hookTimeout: 60_000,
  },
}));
