// Chromium's V8, and so Electron's, holds only about 125 WebAssembly memories in a process, dead
// ones included until they are collected. So each thread makes a fixed few, and reuses them.
import { Kernel } from './kernel';

type Resident = 'scorer' | 'matcher';

const SCRATCH_DEPTH = 2;
export const MEMORIES_PER_THREAD: number = 2 + SCRATCH_DEPTH;

const residents: Partial<Record<Resident, Kernel>> = {};
const scratch: Kernel[] = [];
let scratchInUse = 0;

/** This thread's kernel for a long-lived object, cleared of the previous one of its kind. */
export function residentKernel(kind: Resident): Kernel {
  return (residents[kind] ??= new Kernel()).clear();
}

/** Lends an empty kernel until `use` returns. One loan may hold another, but no third. */
export function withScratchKernel<Result>(use: (kernel: Kernel) => Result): Result {
  if (scratchInUse === SCRATCH_DEPTH) throw new Error('Every scratch kernel is in use.');
  const kernel = (scratch[scratchInUse] ??= new Kernel()).clear();
  scratchInUse++;
  try {
    return use(kernel);
  } finally {
    scratchInUse--;
  }
}
