import { estimateFromIncomplete, type GapFitter } from '../core/missing/estimate';
import { Cancelled, type Host } from './request';

const PAUSE_EVERY_MS = 100;

/** Estimates from rows with gaps, with progress, and gives up when the user stops. */
export function gapFitter(host: Host): GapFitter {
  let pausedAt = Date.now();
  const pause = async (): Promise<void> => {
    if (Date.now() - pausedAt < PAUSE_EVERY_MS) return;
    host.onProgress({ phase: 'Estimating from rows with gaps', fraction: null });
    // A request to stop arrives only when the event loop turns.
    await new Promise((resume) => setTimeout(resume));
    if (host.runner.isStopped) throw new Cancelled();
    pausedAt = Date.now();
  };
  return (data, mostStretches) => estimateFromIncomplete(data, mostStretches, pause);
}
