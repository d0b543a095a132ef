import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/text/*.suite.ts'], testTimeout: 60_000 } });
