import { type Declarers, EXAMPLE_SERVER } from '../declare.ts';

export function addDoctorCommands({ apiCommand }: Declarers): void {
  apiCommand(
    'doctor',
    'check the settings, the store and each key, for free',
    'magicimg doctor',
    `magicimg doctor ${EXAMPLE_SERVER}`,
  ).action(async (options) => (await import('./doctor.ts')).doctor(options));
}
