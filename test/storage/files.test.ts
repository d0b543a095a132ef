import { volumeFiles } from '../../src/storage/volume/files.ts';
import { scratchFolder } from '../app.ts';
import { filesContract } from './files.contract.ts';

filesContract(async () => {
  const folder = scratchFolder();
  return [volumeFiles(folder), volumeFiles(folder)];
});
