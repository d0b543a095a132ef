import { test } from 'vitest';
import { scratchFolder } from '../app.ts';
import { faultRun, TIMEOUT_MS } from './fault-run.ts';

test('processes that share a volume keep their promises through kills and faults', { timeout: TIMEOUT_MS }, () => {
  const CACHE_DIR = scratchFolder();
  return faultRun(() => ({ CACHE_DIR }));
});
