import { existsSync, readFileSync } from 'node:fs';
import { cpus } from 'node:os';

export interface Peaks {
  server: number;
  withChildren: number;
}

function readProc(path: string): string {
  try {
    return readFileSync(`/proc/${path}`, 'utf8');
  } catch {
    // The process has just ended.
    return '';
  }
}

/** Resident memory in MB. A child's share of the Node binary is already counted in its parent. */
export function megabytes(pid: number | string, field: 'VmRSS' | 'RssAnon'): number {
  return Number(new RegExp(`^${field}:\\s+(\\d+)`, 'm').exec(readProc(`${pid}/status`))?.[1] ?? 0) / 1024;
}

/** Samples a process and its children until the returned function is called. Needs Linux. */
export function watchMemory(pid: number): () => Peaks | undefined {
  const peaks: Peaks = { server: 0, withChildren: 0 };
  const timer = setInterval(() => {
    const server = megabytes(pid, 'VmRSS');
    const children = readProc(`${pid}/task/${pid}/children`).split(' ').filter(Boolean);
    // Between fork and exec, a child reports its parent's memory.
    const started = children.filter((child) => readProc(`${child}/cmdline`) !== readProc(`${pid}/cmdline`));
    const total = started.reduce((sum, child) => sum + megabytes(child, 'RssAnon'), server);
    peaks.server = Math.max(peaks.server, server);
    peaks.withChildren = Math.max(peaks.withChildren, total);
  }, 20);
  return () => {
    clearInterval(timer);
    return existsSync('/proc/self/status') ? peaks : undefined;
  };
}

/** Processor time used by a process and by its children that have ended. Needs Linux. */
export function cpuSeconds(pid: number): number {
  const fields = readProc(`${pid}/stat`).split(') ').at(-1)?.split(' ') ?? [];
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
}

/** Processor time used on the whole machine, whoever's it was. */
export function busySeconds(): number {
  return cpus().reduce((sum, { times }) => sum + times.user + times.nice + times.sys + times.irq, 0) / 1000;
}
