import * as vscode from 'vscode';
import { Cancelled, type Progress, type Request } from '../../analysis/request';
import type { Result } from '../../analysis/result';
import { InputError } from '../../core/input-error';
import type { EngineClient, Job } from '../../engine/client';
import type { Failure, Outcome } from '../../engine/protocol';
import type { PanelState, Task } from '../../messages/messages';

type Status = Pick<PanelState, 'jobs' | 'failures'>;

/** A task from the moment it is asked for, which is before its table is read and its job begun. */
interface Slot {
  job?: Job;
  isStopping?: boolean;
}

/** One panel's work in the background. A new job replaces any other of its kind. */
export class Jobs {
  private readonly slots = new Map<Task, Slot>();
  private isDisposed = false;
  private status: Status = { jobs: {}, failures: {} };

  constructor(
    private readonly engine: EngineClient,
    private readonly onStatus: (status: Status) => void,
  ) {}

  /** Undefined if the job failed, which the status then says, or if it was replaced or killed. */
  async run(
    task: Task,
    prepare: () => Request | Promise<Request>,
    onPreliminary?: (result: Result) => void,
  ): Promise<Result | undefined> {
    this.slots.get(task)?.job?.kill();
    const slot: Slot = {};
    const isCurrent = (): boolean => !this.isDisposed && this.slots.get(task) === slot;
    this.slots.set(task, slot);
    this.report(task, { phase: 'Starting', fraction: null });

    let outcome: Outcome;
    try {
      const request = await prepare();
      if (!isCurrent()) return undefined;
      slot.job = this.engine.start(request, ({ preliminary, ...progress }) => {
        if (preliminary) onPreliminary?.(preliminary);
        if (!slot.isStopping) this.report(task, progress);
      });
      const finished = slot.job.outcome;
      vscode.window.setStatusBarMessage('$(sync~spin) Permutation symmetry', finished);
      outcome = await finished;
    } catch (error) {
      const kind = error instanceof InputError ? 'input' : 'crash';
      outcome = { failure: { kind, message: (error as Error).message } };
    }
    if (!isCurrent()) return undefined;
    this.slots.delete(task);
    this.report(task, undefined, 'failure' in outcome ? outcome.failure : undefined);
    return 'result' in outcome ? outcome.result : undefined;
  }

  stop(task: Task): void {
    const slot = this.slots.get(task);
    if (!slot) return;
    if (!slot.job) {
      this.slots.delete(task);
      this.report(task, undefined, { kind: 'cancelled', message: new Cancelled().message });
      return;
    }
    slot.isStopping = true;
    this.report(task, { ...this.status.jobs[task], phase: 'Stopping', fraction: null });
    slot.job.stop();
  }

  /** Ends every job with no result, and forgets every failure, but for those of one task. */
  clear(spared?: Task): void {
    for (const [task, { job }] of this.slots) {
      if (task === spared) continue;
      job?.kill();
      this.slots.delete(task);
    }
    const { jobs, failures } = this.status;
    this.status = { jobs: {}, failures: {} };
    if (spared) this.report(spared, jobs[spared], failures[spared]);
    else this.onStatus(this.status);
  }

  /** Also turns away any job that was about to be asked for. */
  dispose(): void {
    this.isDisposed = true;
    this.clear();
  }

  report(task: Task, progress?: Progress, failure?: Failure): void {
    const { jobs, failures } = this.status;
    this.status = {
      jobs: { ...jobs, [task]: progress },
      failures: { ...failures, [task]: failure },
    };
    this.onStatus(this.status);
  }
}
