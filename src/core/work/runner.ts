import type { Problem } from '../model/problem';
import { Workspace } from './workspace';

/**
 * One of the short pieces into which all long work is cut. Its result depends on its problem and
 * its input alone, never on which thread runs it or what ran there before.
 */
export type Task<Input, Output> = (workspace: Workspace, input: Input) => Output;

export interface TaskRunner {
  /** How many tasks run at once. It may change during a search. */
  readonly threads: number;
  /** Once true, tasks return what they have. */
  readonly isStopped: boolean;
  /** Starts up to so many threads now, so that they are ready when the tasks come. */
  warmUp?(count: number): void;
  /** Ends its threads, which frees their memory. A later task starts new ones. */
  close?(): Promise<void>;
  /**
   * @param task must be listed in `src/engine/tasks.ts`, so that another thread can find it
   * @param isLight the work is too small or too serial to repay starting a thread
   */
  run<Input, Output>(
    problem: Problem,
    task: Task<Input, Output>,
    input: NoInfer<Input>,
    isLight?: boolean,
  ): Promise<Output>;
}

/** Runs tasks on the calling thread, keeping what it has prepared for the latest problem. */
export class InlineRunner implements TaskRunner {
  readonly threads = 1;
  private workspace?: Workspace;

  constructor(private readonly shouldStop: () => boolean = () => false) {}

  get isStopped(): boolean {
    return this.shouldStop();
  }

  run<Input, Output>(
    problem: Problem,
    task: Task<Input, Output>,
    input: NoInfer<Input>,
  ): Promise<Output> {
    if (this.workspace?.sample !== problem.sample || this.workspace.prior !== problem.prior) {
      this.workspace = new Workspace(problem.sample, problem.prior, this.shouldStop);
    }
    return Promise.resolve(task(this.workspace, input));
  }
}
