export { install as setup } from '../../examples/install.ts';
