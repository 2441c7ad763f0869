import type { TaskRunner } from '../core/work/runner';
import type { SearchProgress } from '../core/search/search';
import type { ArrayShape, ByteSource } from '../table/bytes/byte-source';
import type { GapFitStore } from './gaps';
import type { Command, Options } from './options';
import type { Candidate, Result } from './result';

export type TableInput =
  | { path: string }
  | { name: string; text: string }
  | { name: string; bytes: Uint8Array; array?: ArrayShape };

export interface Request {
  command: Command;
  options: Options;
  /** Needed unless `saved` is given. With both, the table only supplies rows to hold out. */
  table?: TableInput;
  /** An earlier result, whose sample and prior stand. `find` continues its search; the others reuse it. */
  saved?: Result;
  /** Where the engine puts what the command writes to `Host.writeRows`. */
  rowsFile?: string;
}

export interface Progress extends Partial<SearchProgress> {
  phase: string;
  fraction: number | null;
  /** The symmetry found so far, once it is clear, while the paper's search goes on. */
  finding?: Candidate;
  /** Sent once by `find`, as soon as the finding is known: the result less the search that follows. */
  preliminary?: Result;
  /** Comes with `best`, to name its cycles. */
  variables?: readonly string[];
}

export interface OpenedTable extends ByteSource {
  readonly name: string;
  /** Of its bytes. */
  sha256(): Promise<string>;
}

/** What an analysis needs from the process that it runs in. */
export interface Host {
  readonly runner: TaskRunner;
  open(table: TableInput): Promise<OpenedTable>;
  onProgress(progress: Progress): void;
  readonly gapFits?: GapFitStore;
  /** Takes, piece by piece, a table that has a line for each row. None is made without it. */
  readonly writeRows?: (text: string) => void;
}

/** The user stopped the work before there was anything to show. */
export class Cancelled extends Error {
  override readonly name = 'Cancelled';

  constructor() {
    super('Stopped before there was a result.');
  }
}
