import { estimatorTasks } from '../core/estimators/tasks';
import { findingTasks } from '../core/finding/tasks';
import { fitGraph } from '../core/graph/fit-graph';
import { gapTasks } from '../core/missing/tasks';
import { searchTasks } from '../core/search/tasks';
import type { Task } from '../core/work/runner';

/** Every task that a worker thread can run. A function cannot cross to one, so its place here does. */
export const TASKS: readonly Task<never, unknown>[] = Object.values({
  ...searchTasks,
  ...findingTasks,
  ...estimatorTasks,
  ...gapTasks,
  fitGraph,
});
