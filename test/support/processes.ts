import { execFileSync } from 'node:child_process';

/** The ids of the running engine processes that descend from a process. */
export function enginesUnder(ancestor: number) {
  const rows = execFileSync('ps', ['-A', '-ww', '-o', 'pid=,ppid=,args='], { encoding: 'utf8' })
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const parents = new Map(rows.map(([pid, parent]) => [Number(pid), Number(parent)]));
  const descends = (pid?: number): boolean =>
    Boolean(pid) && (pid === ancestor || descends(parents.get(pid!)));
  return rows
    .filter((row) => row.at(-1)!.endsWith('engine.js'))
    .map(([pid]) => Number(pid))
    .filter(descends);
}

/** A process that has ended but that nobody has waited for yet counts as gone. */
export function isRunning(pid: number) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', String(pid)], { encoding: 'utf8' }).includes(
      'Z',
    );
  } catch {
    return false;
  }
}

/** These tests look at processes through `ps`. */
export const hasPs = process.platform !== 'win32';
