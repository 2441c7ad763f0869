/** The state of a search after so many evaluations. */
export interface TracePoint {
  step: number;
  current: number;
  best: number;
  /** Of the current permutation. */
  n0: number;
}

/** Points lie 1% apart, so that a run of any length keeps about a thousand and suits a log axis. */
export function nextTraceStep(step: number): number {
  return Math.floor(step * 1.01) + 1;
}
