import { totalmem } from 'node:os';
import { MEMORIES_PER_THREAD } from '../core/kernel/memories';
import type { Problem } from '../core/model/problem';
import { threadsUnderCap } from './address-space';

/** Of the 125 or so WebAssembly memories that a process of Electron can hold. */
const MEMORIES_USED = 100;
/** Worker threads in one process. The main thread has its memories too. */
export const MOST_THREADS: number = Math.floor(MEMORIES_USED / MEMORIES_PER_THREAD) - 1;

const SHARE_OF_MEMORY = 0.5;
/** What a thread holds at its peak: at any size, for each entry of S, and for each stratum's. */
const BYTES = { thread: 8e7, entry: 170, stratumEntry: 80 };

/** How many workers the problem can have within half of so much memory. None only under a tight cap. */
export function affordableThreads({ sample }: Problem, memory: number = machineMemory()): number {
  const perEntry = BYTES.entry + BYTES.stratumEntry * sample.strata.length;
  const each = BYTES.thread + perEntry * sample.variables.length ** 2;
  const fitting = Math.max(1, Math.floor((SHARE_OF_MEMORY * memory) / each));
  return Math.min(fitting, threadsUnderCap(each));
}

/** A container may allow less than the machine has. */
function machineMemory(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Infinity);
}
