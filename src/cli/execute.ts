import { edgeListCsv, estimateCsv, posteriorCsv } from '../analysis/export/csv';
import { graphMl } from '../analysis/export/graphml';
import { printable, textSummary } from '../analysis/export/text-summary';
import type { Progress, Request } from '../analysis/request';
import type { Result } from '../analysis/result';
import { formatResult } from '../analysis/saved';
import { writeAtomically } from '../engine/files';
import { runAnalysis } from '../engine/run-analysis';

/** Where the result goes. */
export interface Output {
  json?: boolean;
  csv?: string;
  graphml?: string;
  edges?: string;
}

/** Runs the request, prints its result, and then writes any files. Ctrl+C keeps the best so far. */
export async function execute(request: Request, output: Output, inputs: string[]): Promise<void> {
  const running = runAnalysis(request, showProgress);
  process.once('SIGINT', running.stop);
  const result = await running.result.finally(() => {
    process.off('SIGINT', running.stop);
    showLine('');
  });
  process.stdout.write(output.json ? formatResult(result) : textSummary(result));

  const { variables, graph } = result;
  if (output.csv !== undefined) await writeAtomically(output.csv, resultCsv(result), inputs);
  if (output.graphml !== undefined && graph)
    await writeAtomically(output.graphml, graphMl(variables, graph), inputs);
  if (output.edges !== undefined && graph)
    await writeAtomically(output.edges, edgeListCsv(variables, graph), inputs);
}

function resultCsv(result: Result): string {
  if (result.estimate) return estimateCsv(result, result.estimate);
  return result.posterior ? posteriorCsv(result.variables, result.posterior) : '';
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
