import { onTestFinished } from 'vitest';
import { volumeCoordinator } from '../../src/coordination/volume/coordinator.ts';
import { scratchFolder } from '../app.ts';
import { coordinatorContract } from './coordinator.contract.ts';

coordinatorContract(async () => {
  const folder = scratchFolder();
  return async ({ now = Date.now, leaseMs } = {}) => {
    const coordinator = volumeCoordinator(folder, now, leaseMs);
    onTestFinished(() => coordinator.close());
    return coordinator;
  };
});
