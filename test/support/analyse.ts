import { analyse } from '../../src/analysis/analyse';
import type { Command, Options } from '../../src/analysis/options';
import type { Request } from '../../src/analysis/request';
import { InlineRunner } from '../../src/core/work/runner';
import { openTableInput } from '../../src/engine/files';
import { dataFile } from './fixtures';
import { toCsv } from './simulate';

export function analyseInline(request: Request, shouldStop = () => false) {
  const runner = new InlineRunner(shouldStop);
  return analyse(request, { runner, open: openTableInput, onProgress: () => undefined });
}

/** Analyses a data set by its name, or the given rows, on this thread. */
export function run(command: Command, data: string | ArrayLike<number>[], options: Options = {}) {
  const table =
    typeof data === 'string' ? { path: dataFile(data)! } : { name: 'rows', text: toCsv(data) };
  return analyseInline({ command, options, table });
}
