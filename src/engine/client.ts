import { fork, type ChildProcess } from 'node:child_process';
import type { Progress, Request } from '../analysis/request';
import { pack, unpack } from '../messages/packing';
import { flagsForCap } from './address-space';
import type { FromEngine, Outcome, ToEngine } from './protocol';

/** A process that has not answered a stop by then is stuck, and is killed. */
const STOP_PATIENCE_MS = 10_000;
const CANCELLED: Outcome = {
  failure: { kind: 'cancelled', message: 'Stopped before there was a result.' },
};

export interface Job {
  /** Never rejects. */
  readonly outcome: Promise<Outcome>;
  /** Asks for the best result so far. */
  stop(): void;
  /** Ends the job at once, with no result. */
  kill(): void;
}

interface Entry {
  readonly request: Request;
  readonly onProgress: (progress: Progress) => void;
  readonly finish: (outcome: Outcome) => void;
  child?: ChildProcess;
  patience?: NodeJS.Timeout;
}

/**
 * Runs each analysis in a background process of its own, and shares the cores out among them.
 * Analyses beyond the number of cores wait their turn.
 */
export class EngineClient {
  private readonly entries: Entry[] = [];

  constructor(
    private readonly enginePath: string,
    private readonly cores: number,
    /** Where fits to rows with gaps are kept, if anywhere. */
    private readonly fitsFolder?: string,
  ) {}

  start(request: Request, onProgress: (progress: Progress) => void): Job {
    let settle: (outcome: Outcome) => void;
    const outcome = new Promise<Outcome>((resolve) => (settle = resolve));
    const entry: Entry = {
      request,
      onProgress,
      finish: (ending) => {
        if (!this.entries.includes(entry)) return;
        this.entries.splice(this.entries.indexOf(entry), 1);
        clearTimeout(entry.patience);
        entry.child?.kill('SIGKILL');
        settle(ending);
        this.shareCores();
      },
    };
    this.entries.push(entry);
    this.shareCores();
    if (!entry.child)
      onProgress({ phase: 'Waiting for another analysis to finish', fraction: null });
    const kill = (): void => {
      entry.finish(CANCELLED);
    };
    const stop = (): void => {
      if (!entry.child) kill();
      else if (this.entries.includes(entry)) {
        send(entry.child, { type: 'stop' });
        entry.patience ??= setTimeout(kill, STOP_PATIENCE_MS);
      }
    };
    return { outcome, stop, kill };
  }

  dispose(): void {
    // The last first, so that none that waits is started.
    for (const entry of this.entries.toReversed()) entry.finish(CANCELLED);
  }

  private shareCores(): void {
    // Scoring one more symmetry takes a moment, so it waits for nothing.
    const isBrief = ({ request }: Entry): boolean =>
      request.command === 'score' && request.saved !== undefined;
    const active = this.entries.filter((entry) => !isBrief(entry)).slice(0, this.cores);
    for (const entry of [...active, ...this.entries.filter(isBrief)]) {
      const share = isBrief(entry)
        ? 1
        : Math.floor((this.cores + active.length - 1 - active.indexOf(entry)) / active.length);
      const threads = Math.min(share, entry.request.options.threads ?? Infinity);
      if (entry.child) send(entry.child, { type: 'threads', threads });
      else
        send((entry.child = this.launch(entry)), {
          type: 'run',
          request: entry.request,
          threads,
          fitsFolder: this.fitsFolder,
        });
    }
  }

  private launch(entry: Entry): ChildProcess {
    // The host's own execArgv may open a debugger port, which a child cannot share.
    const child = fork(this.enginePath, {
      execArgv: flagsForCap(),
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
    });
    let errorOutput = '';
    const crashed = (cause: string): void => {
      const message = `The background process ended unexpectedly (${/out of memory/i.test(errorOutput) ? 'out of memory' : cause}). Your file is untouched; run the analysis again.`;
      entry.finish({ failure: { kind: 'crash', message, stack: errorOutput } });
    };
    child.stderr?.on(
      'data',
      (chunk: Buffer) => (errorOutput = (errorOutput + chunk.toString()).slice(-8000)),
    );
    child.on('message', (packed) => {
      const message = unpack(packed) as FromEngine;
      if (message.type === 'done') entry.finish(message.outcome);
      else if (this.entries.includes(entry)) entry.onProgress(message.progress);
    });
    child.on('error', (error) => {
      crashed(error.message);
    });
    child.on('close', (code, signal) => {
      crashed(signal ?? `exit code ${code}`);
    });
    return child;
  }
}

/** A failed send means that the process is gone, which its `close` event reports. */
function send(child: ChildProcess, message: ToEngine): void {
  if (child.connected) child.send(pack(message) as object, () => undefined);
}
