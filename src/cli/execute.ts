import type { OutputFile } from '../analysis/commands/command';
import { printable, textSummary } from '../analysis/export/text-summary';
import type { Progress, Request } from '../analysis/request';
import { formatResult } from '../analysis/saved';
import { writeAtomically } from '../engine/files';
import { runAnalysis } from '../engine/run-analysis';

/** Where the result goes. */
export interface Output {
  json: boolean;
  files: { path: string; content: OutputFile['content'] }[];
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

  for (const { path, content } of output.files) {
    const text = content(result);
    if (text !== undefined) await writeAtomically(path, text, inputs);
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
