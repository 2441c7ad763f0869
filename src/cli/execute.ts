import { printable } from '../analysis/export/markup';
import { textSummary } from '../analysis/export/text-summary';
import type { Progress, Request } from '../analysis/request';
import { formatResult } from '../analysis/saved';
import { runAnalysis } from '../engine/run-analysis';
import { checkTargets, writeTargets, type Target } from './targets';

/** Where the result goes. */
export interface Output {
  json: boolean;
  targets: Target[];
}

/** Runs the request, writes any files and prints the result. Ctrl+C keeps the best so far. */
export async function execute(request: Request, { json, targets }: Output): Promise<void> {
  await checkTargets(targets);
  const running = runAnalysis(request, showProgress);
  process.once('SIGINT', running.stop);
  const result = await running.result.finally(() => {
    process.off('SIGINT', running.stop);
    showLine('');
  });
  try {
    // First, since whatever reads the output may stall or leave.
    await writeTargets(targets, result);
  } finally {
    process.stdout.write(json ? formatResult(result) : textSummary(result));
  }
}

function showProgress({ phase, fraction, best }: Progress): void {
  showLine(
    `${phase}${fraction === null ? '…' : ` ${Math.floor(100 * fraction)}%`}${best ? `, best log posterior ${best.logPosterior.toFixed(2)}` : ''}`,
  );
}

function showLine(text: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(`\r\x1B[K${printable(text).slice(0, process.stderr.columns - 1)}`);
}
