import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { LEASE_MS } from '../../src/coordination/coordinator.ts';
import { volumeLeases } from '../../src/coordination/volume/leases.ts';

vi.mock('node:fs/promises', async (original) => {
  const real = await original<typeof import('node:fs/promises')>();
  return { ...real, stat: vi.fn(real.stat) };
});

test.each(['before', 'after'])('a process that stalls %s it reads a heartbeat takes no live lease', async (when) => {
  const root = mkdtempSync(join(tmpdir(), 'magicimg-test-'));
  vi.useFakeTimers({ toFake: ['Date', 'setInterval', 'clearInterval'] });
  onTestFinished(() => {
    vi.useRealTimers();
    rmSync(root, { recursive: true });
  });
  const holder = await volumeLeases(root, LEASE_MS).lease('key');
  // Meanwhile the holder goes on renewing.
  const stall = () => vi.advanceTimersByTime(3 * LEASE_MS);
  vi.mocked(stat).mockImplementationOnce(async (path) => {
    if (when === 'before') stall();
    const stats = statSync(path);
    if (when === 'after') stall();
    return stats;
  });
  expect(await volumeLeases(root, LEASE_MS).lease('key')).toBeUndefined();
  expect(await holder.held()).toBe(true);
});
