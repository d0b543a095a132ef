import { defineConfig } from 'vitest/config';

// Each file is one story on a Swarm of its own, so after a failure the rest would say nothing.
export default defineConfig({
  test: {
    include: ['test/swarm/*.suite.ts'],
    testTimeout: 1_200_000,
    hookTimeout: 600_000,
    expect: { poll: { timeout: 300_000, interval: 500 } },
    bail: 1,
    reporters: ['verbose'],
  },
});
