import { defineConfig } from 'vitest/config';

// These start real processes, and some wait out the real lease time.
export default defineConfig({ test: { include: ['test/processes/*.suite.ts'], testTimeout: 90_000, maxWorkers: 2 } });
