// A deadline is a time as `Date.now()` gives it, so that it can cross to a worker thread. Undefined is none.

/** A search must be given some time, however late it is. */
const LEAST_SECONDS = 0.001;

export function deadlineAfter(seconds: number | undefined): number | undefined {
  return seconds === undefined ? undefined : Date.now() + 1000 * seconds;
}

/** This share of the time that is left. */
export function secondsLeft(deadline: number | undefined, share: number): number | undefined {
  return deadline && Math.max(LEAST_SECONDS, (share * (deadline - Date.now())) / 1000);
}

/** When this share of the time that is left will be gone. */
export function sooner(deadline: number | undefined, share: number): number | undefined {
  return deadline && Math.min(deadline, Date.now() + share * (deadline - Date.now()));
}

/** Stopped, or out of time. */
export function isLate(runner: { readonly isStopped: boolean }, deadline = Infinity): boolean {
  return runner.isStopped || Date.now() > deadline;
}
