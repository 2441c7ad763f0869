import { estimatorTasks } from './estimators/tasks';
import { findingTasks } from './finding/tasks';
import { fitGraph } from './graph/fit-graph';
import type { Problem } from './model/problem';
import { searchTasks } from './search/tasks';
import { Workspace } from './search/tasks/workspace';

/**
 * The short pieces into which all long work is cut. A task's result depends on its problem and its
 * input alone, never on which thread runs it or what ran there before.
 */
const tasks = {
  ...searchTasks,
  ...findingTasks,
  ...estimatorTasks,
  fitGraph,
};

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[1];
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof tasks)[Name]>;

export interface TaskRunner {
  /** How many tasks run at once. It may change during a search. */
  readonly threads: number;
  /** Once true, tasks return what they have. */
  readonly isStopped: boolean;
  /** Starts up to so many threads now, so that they are ready when the tasks come. */
  warmUp?(count: number): void;
  /** @param isLight the work is too small or too serial to repay starting a thread */
  run<Name extends TaskName>(
    problem: Problem,
    name: Name,
    input: TaskInput<Name>,
    isLight?: boolean,
  ): Promise<TaskOutput<Name>>;
}

/** Runs tasks on the calling thread, keeping what it has prepared for the latest problem. */
export class InlineRunner implements TaskRunner {
  readonly threads = 1;
  private workspace?: Workspace;

  constructor(private readonly shouldStop: () => boolean = () => false) {}

  get isStopped(): boolean {
    return this.shouldStop();
  }

  run<Name extends TaskName>(
    problem: Problem,
    name: Name,
    input: TaskInput<Name>,
  ): Promise<TaskOutput<Name>> {
    if (this.workspace?.sample !== problem.sample || this.workspace.prior !== problem.prior) {
      this.workspace = new Workspace(problem.sample, problem.prior, this.shouldStop);
    }
    const task = tasks[name] as (workspace: Workspace, input: TaskInput<Name>) => TaskOutput<Name>;
    return Promise.resolve(task(this.workspace, input));
  }
}
