// Clusters often cap a job's address space, with `ulimit -v`. V8 reserves 10 GB of it for each
// WebAssembly memory, unless it is started with flags that make it check bounds and reserve less.
import { readFileSync } from 'node:fs';
import { InputError } from '../core/input-error';
import { MEMORIES_PER_THREAD } from '../core/kernel/memories';

const MB = 2 ** 20;
const PAGE_BYTES = 1 << 16;
const PAGES_FLAG = '--wasm-max-mem-pages';
/** V8 itself never reserves more than about this for WebAssembly. */
const AMPLE_BYTES = 2 ** 41;
/** What Node reserves before any work, and for each further thread's code, stack and allocator. */
const RESERVED = { process: 1100 * MB, thread: 350 * MB };

let cap: number | undefined;

/** In bytes. Only Linux enforces one. */
function addressSpaceCap(): number {
  try {
    cap ??= Number(
      /^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1],
    );
  } catch {
    cap = NaN;
  }
  return cap < AMPLE_BYTES ? cap : Infinity;
}

/** A kernel's memory gets a thirty-second of the cap, which leaves room for several threads. */
function kernelBytes(space: number): number {
  return Math.min(1024 * MB, space / 32);
}

/** What Node must be started with, to work under this process's cap. None if there is no cap. */
export function flagsForCap(): string[] {
  const space = addressSpaceCap();
  if (space === Infinity) return [];
  return [
    '--disable-wasm-trap-handler',
    `${PAGES_FLAG}=${Math.ceil(kernelBytes(space) / PAGE_BYTES)}`,
  ];
}

export function lacksFlagsForCap(): boolean {
  return (
    addressSpaceCap() < Infinity && !process.execArgv.some((flag) => flag.startsWith(PAGES_FLAG))
  );
}

/**
 * How many worker threads fit beside the main one. One too many ends the process.
 * @param heldBytes by each thread
 */
export function threadsUnderCap(heldBytes: number, space: number = addressSpaceCap()): number {
  if (lacksFlagsForCap()) return 0;
  const each = RESERVED.thread + MEMORIES_PER_THREAD * kernelBytes(space) + heldBytes;
  return Math.max(0, Math.floor((space - RESERVED.process) / each) - 1);
}

/** Running out of room under a cap is the user's to mend, so it becomes an InputError. */
export function explainCap(error: unknown): unknown {
  const isOutOfRoom =
    error instanceof Error && /out of memory|allocat|ERR_WORKER_INIT_FAILED/i.test(String(error));
  return isOutOfRoom && addressSpaceCap() < Infinity ? tooLittleSpace() : error;
}

/** @param hasFlags the process that ran out had those of `flagsForCap` */
export function tooLittleSpace(hasFlags: boolean = !lacksFlagsForCap()): InputError {
  const space = addressSpaceCap();
  const cure = !hasFlags
    ? `Start Node with ${flagsForCap().join(' ')}, or lift the limit.`
    : 'Raise the limit, or use fewer variables.';
  return new InputError(
    `The address space is limited to ${(space / 1024 / MB).toFixed(1)} GB (ulimit -v), which is too little for this analysis. ${cure}`,
  );
}
