import { printable } from '../analysis/export/markup';
import { textSummary } from '../analysis/export/text-summary';
import type { Progress, Request } from '../analysis/request';
import { formatResult } from '../analysis/saved';
import { InputError } from '../core/input-error';
import { withRowsFile } from '../engine/rows-file';
import { runAnalysis } from '../engine/run-analysis';
import { STANDARD_STREAM } from '../engine/streams';
import { openingOf, restOf } from './finding-first';
import { onInterrupt } from './interrupt';
import { checkTargets, writeTargets, type Target } from './targets';

/** Where the result goes. */
export interface Output {
  json: boolean;
  targets: Target[];
}

/** Runs the request, writes any files and prints the result, the finding first. Ctrl+C keeps the best so far. */
export function execute(request: Request, output: Output): Promise<void> {
  return output.targets.some(({ isRows }) => isRows)
    ? withRowsFile((rowsFile) => runAndWrite({ ...request, rowsFile }, output))
    : runAndWrite(request, output);
}

async function runAndWrite(request: Request, { json, targets }: Output): Promise<void> {
  const piped = targets.find(({ path }) => path === STANDARD_STREAM);
  if (piped && json)
    throw new InputError(`--json and --${piped.flag} - both need standard output to themselves.`);
  const checked = await checkTargets(targets);
  const files = checked.filter(({ stream }) => stream === undefined);
  const streams = checked.filter(({ stream }) => stream !== undefined);
  const screen = piped ? process.stderr : process.stdout;
  let opening = '';
  const running = runAnalysis(request, (progress) => {
    // A stream may be the screen itself, and its content must not land inside the summary.
    if (progress.preliminary && !json && streams.length === 0) {
      showLine('');
      screen.write((opening = openingOf(textSummary(progress.preliminary))));
    }
    showProgress(progress);
  });
  // It stays until the files are written, so that a late Ctrl+C leaves none half done.
  const release = onInterrupt(running.stop);
  const result = await running.result.finally(() => showLine(''));
  const failures: string[] = [];
  try {
    // First, since whatever reads a stream may stall or leave.
    failures.push(...(await writeTargets(files, result, request.rowsFile)));
    release();
    failures.push(...(await writeTargets(streams, result, request.rowsFile)));
  } finally {
    screen.write(json ? formatResult(result) : restOf(textSummary(result), opening));
  }
  if (failures.length > 0) throw new InputError(failures.join(' '));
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
