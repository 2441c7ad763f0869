import { mean } from '../summaries';

/** How much likelier a held-out row is under one estimate than under another, in log-likelihood. */
export interface Gain {
  /** Null if either estimate was singular. */
  gain: number | null;
  standardError: number | null;
}

export function finiteOrNull(value: number): number | null {
  return Number.isFinite(value) ? value : null;
}

/** From the two estimates' scores of the same rows. */
export function gainOver(baseline: readonly number[], scores: readonly number[]): Gain {
  const gains = scores.map((score, k) => score - baseline[k]);
  const gain = mean(gains);
  const variance = mean(gains.map((value) => (value - gain) ** 2)) / (gains.length - 1);
  return { gain: finiteOrNull(gain), standardError: finiteOrNull(Math.sqrt(variance)) };
}
