import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/recipes/*.suite.ts'], testTimeout: 60_000 } });
