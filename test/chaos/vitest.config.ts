import { defineConfig } from 'vitest/config';

export default defineConfig({ test: { include: ['test/chaos/*.suite.ts'], hookTimeout: 60_000 } });
