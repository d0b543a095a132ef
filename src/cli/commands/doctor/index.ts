import { type AddCommand, EXAMPLE_SERVER, withServerFlags } from '../declare.ts';

export function addDoctorCommands(command: AddCommand): void {
  withServerFlags(
    command(
      'doctor',
      'check the settings, the store and each key, for free',
      'magicimg doctor',
      `magicimg doctor ${EXAMPLE_SERVER}`,
    ),
  )
    .option('--json', 'print JSON')
    .action(async (options) => (await import('./doctor.ts')).doctor(options));
}
