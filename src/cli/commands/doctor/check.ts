import { explain } from '../../../core/user-error.ts';

export interface Check {
  name: string;
  status: 'ok' | 'warn' | 'fail';
  /** For anything but `ok`, with the cure. */
  message: string;
}

/** A check that throws has failed, and the others go on. */
export async function attempt(name: string, check: () => Promise<Omit<Check, 'name'>>): Promise<Check> {
  try {
    return { name, ...(await check()) };
  } catch (error) {
    return { name, status: 'fail', message: explain(error) ?? String(error) };
  }
}
