import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/ship/*.suite.ts'], testTimeout: 60_000 } });
