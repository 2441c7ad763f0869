import { deadlineAfter } from '../core/deadline';
import {
  estimateFromIncomplete,
  type GapFitter,
  type IncompleteEstimate,
} from '../core/missing/estimate';
import { FitStopped } from '../core/missing/fit-runner';
import type { IncompleteData } from '../core/missing/incomplete-data';
import { Cancelled, type Host } from './request';

/** Of `--time`. Nothing that follows is worth much if the covariance is wrong. */
const SHARE_OF_TIME = 0.7;

/** Keeps fits from one analysis to the next. It never fails: what it cannot do, it leaves. */
export interface GapFitStore {
  /** The place of the fit to these rows, and what is there. */
  find(
    data: IncompleteData,
    batches: number,
  ): Promise<{ kept?: IncompleteEstimate; keep(fit: IncompleteEstimate): Promise<void> }>;
}

/**
 * Fits rows with gaps on the host's threads, with progress, unless the host has kept that fit.
 * @param isFollowUp the analysis builds on an earlier result, whose fit stands even if it was cut short
 */
export function gapFitter(host: Host, time: number | undefined, isFollowUp: boolean): GapFitter {
  const { runner } = host;
  const deadline = deadlineAfter(time && SHARE_OF_TIME * time);
  /** Of each stratum, since they are fitted side by side. */
  const fractions: number[] = [];
  return async (data, batches) => {
    const place = await host.gapFits?.find(data, batches);
    if (place?.kept && (isFollowUp || !place.kept.isCutShort)) return place.kept;
    const own = fractions.push(0) - 1;
    const onProgress = (fraction: number): void => {
      fractions[own] = Math.max(fractions[own], fraction);
      host.onProgress({
        phase: 'Estimating from rows with gaps',
        fraction: fractions.reduce((sum, each) => sum + each) / fractions.length,
      });
    };
    onProgress(0);
    const fit = await estimateFromIncomplete(data, batches, {
      runner,
      deadline,
      onProgress,
    }).catch((error: unknown) => {
      throw error instanceof FitStopped ? new Cancelled() : error;
    });
    await place?.keep(fit);
    return fit;
  };
}
