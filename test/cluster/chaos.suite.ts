import { test } from 'vitest';
import { scratchFolder } from '../app.ts';
import { faultRun, TIMEOUT_MS } from '../chaos/fault-run.ts';
import { newDeployment } from './deployment.ts';

test('replicas keep their promises through kills and faults', { timeout: TIMEOUT_MS }, async () => {
  const { settings } = await newDeployment();
  await faultRun(() => ({ ...settings, CACHE_DIR: scratchFolder() }));
});
