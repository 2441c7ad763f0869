import { availableParallelism } from 'node:os';
import { analyse } from '../analysis/analyse';
import type { GapFitStore } from '../analysis/gaps';
import type { Host, OpenedTable, Progress, Request, TableInput } from '../analysis/request';
import type { Result } from '../analysis/result';
import { explainCap } from './address-space';
import { openTableInput, type OpenedFile } from './files';
import { appendingTo } from './rows-file';
import { WorkerPool } from './worker-pool';

const PROGRESS_INTERVAL_MS = 100;
/** A table of this size takes as long to read as threads take to start. */
const LARGE_BYTES = 2e5;

export interface RunningAnalysis {
  readonly result: Promise<Result>;
  /** The result then comes soon, marked as partial. */
  readonly stop: () => void;
  readonly setThreads: (threads: number) => void;
}

/** Runs an analysis in this process, on worker threads that end with it. */
export function runAnalysis(
  request: Request,
  onProgress: (progress: Progress) => void,
  gapFits?: GapFitStore,
  writeRows: Host['writeRows'] = request.rowsFile === undefined
    ? undefined
    : appendingTo(request.rowsFile),
): RunningAnalysis {
  const pool = new WorkerPool(request.options.threads ?? availableParallelism());
  let reported = { phase: '', at: 0 };
  const throttled = (progress: Progress): void => {
    const isRepeat = progress.phase === reported.phase && !progress.preliminary;
    if (isRepeat && Date.now() - reported.at < PROGRESS_INTERVAL_MS) return;
    reported = { phase: progress.phase, at: Date.now() };
    onProgress(progress);
  };
  const stopping = new AbortController();
  const files: OpenedFile[] = [];
  const onWait = (): void => {
    throttled({ phase: 'Reading from a pipe', fraction: null });
  };
  const open = async (table: TableInput): Promise<OpenedTable> => {
    const opened = await openTableInput(table, { signal: stopping.signal, onWait });
    files.push(opened);
    const { command, options } = request;
    if (command === 'find' && options.optimizer !== 'MH' && opened.size > LARGE_BYTES)
      pool.warmUp(pool.threads - 1);
    return opened;
  };
  return {
    result: analyse(request, { runner: pool, open, onProgress: throttled, gapFits, writeRows })
      .catch((error: unknown) => {
        throw explainCap(error);
      })
      .finally(() => Promise.all([pool.close(), ...files.map(async (file) => file.close?.())])),
    stop: () => {
      pool.stop();
      stopping.abort();
    },
    setThreads: (threads) => (pool.wanted = threads),
  };
}
