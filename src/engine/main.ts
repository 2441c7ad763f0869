// The entry point of the background process. It runs one analysis, and ends with its channel.
import { constants, getPriority, setPriority } from 'node:os';
import { Cancelled } from '../analysis/request';
import { InputError } from '../core/input-error';
import { pack, unpack } from '../messages/packing';
import { TableError } from '../table/notices';
import { keptFits } from './kept-fits';
import type { Failure, FromEngine, ToEngine } from './protocol';
import { runAnalysis, type RunningAnalysis } from './run-analysis';

let running: RunningAnalysis | undefined;

function send(message: FromEngine): void {
  if (process.connected) process.send?.(pack(message));
}

function toFailure(error: unknown): Failure {
  if (error instanceof Cancelled) return { kind: 'cancelled', message: error.message };
  if (error instanceof TableError)
    return { kind: 'input', message: error.message, line: error.line, remedies: error.remedies };
  if (error instanceof InputError) return { kind: 'input', message: error.message };
  return {
    kind: 'crash',
    message: `The analysis failed unexpectedly: ${String(error)}`,
    stack: error instanceof Error ? error.stack : undefined,
  };
}

/** A search fills every core, and the editor must still answer. Threads started later inherit this. */
function giveWayToEditor(): void {
  try {
    setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, and the analysis is the same without.
  }
}

giveWayToEditor();
process.on('disconnect', () => process.exit());
process.on('message', (packed) => {
  const message = unpack(packed) as ToEngine;
  if (message.type === 'run') {
    const { request, fitsFolder } = message;
    running = runAnalysis(
      request,
      (progress) => send({ type: 'progress', progress }),
      fitsFolder === undefined ? undefined : keptFits(fitsFolder),
    );
    void running.result
      .then(
        (result) => ({ result }),
        (error: unknown) => ({ failure: toFailure(error) }),
      )
      .then((outcome) => {
        send({ type: 'done', outcome });
      });
  }
  if (message.type === 'stop') running?.stop();
  else running?.setThreads(message.threads);
});
