import type { Progress, Request } from '../analysis/request';
import type { Remedy, Result } from '../analysis/result';

export type ToEngine =
  | { type: 'run'; request: Request; threads: number; fitsFolder?: string }
  | { type: 'threads'; threads: number }
  | { type: 'stop' };

export interface Failure {
  /** `input` is the user's to mend; `crash` is a bug, or the process was killed. */
  kind: 'input' | 'cancelled' | 'crash';
  message: string;
  line?: number;
  remedies?: Remedy[];
  stack?: string;
}

export type Outcome = { result: Result } | { failure: Failure };

export type FromEngine =
  { type: 'progress'; progress: Progress } | { type: 'done'; outcome: Outcome };
