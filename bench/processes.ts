import { readFileSync } from 'node:fs';

/** Empty once the process has ended. */
function proc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    return '';
  }
}

/** The process that refines for this server, while there is one. */
export function childOf(pid: number): number | undefined {
  return Number.parseInt(proc(`${pid}/task/${pid}/children`), 10) || undefined;
}

export function megabytes(pid: number, field: 'VmRSS' | 'VmHWM' | 'RssAnon'): number {
  return Number(new RegExp(`${field}:\\s+(\\d+)`).exec(proc(`${pid}/status`))?.[1] ?? 0) / 1024;
}

/** User and system time, in hundredths of a second. */
export function cpuTicks(pid: number): number {
  const fields = proc(`${pid}/stat`).split(') ')[1]?.split(' ') ?? [];
  return Number(fields[11] ?? 0) + Number(fields[12] ?? 0);
}
