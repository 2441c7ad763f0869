import { buildMatrix } from '../matrix/square-matrix';
import type { Problem } from '../model/problem';
import type { Task, TaskRunner } from '../work/runner';
import { expectation, sumRows, type Expectation, type Factored } from './expectation';
import { partOf, rowCount, type IncompleteData } from './incomplete-data';

/** A runner wants a problem, and there is none before the covariance is known. */
const NO_PROBLEM: Problem = {
  sample: {
    variables: [''],
    strata: [{ name: '', n: 2, covariance: buildMatrix(1, () => 1) }],
    zeroMean: false,
  },
  prior: { delta: 3 },
};

/** Below this many products, about 5 ms, a piece of work does not repay another thread. */
const SMALL_WORK = 4e6;
const MOST_PARTS = 16;

export class FitStopped extends Error {}

/** Shares out the work on rows with gaps. How it is cut depends on the rows alone, and so does the result. */
export class FitRunner {
  constructor(private readonly runner: TaskRunner) {}

  async expect(data: IncompleteData, model: Factored): Promise<Expectation> {
    const count = Math.min(MOST_PARTS, Math.ceil(workOf(data) / SMALL_WORK));
    const { mean, covariance, precision } = model;
    const filling = { mean, covariance, precision };
    const parts = Array.from({ length: count }, (_, k) =>
      this.run(sumRows, { values: partOf(data, k, count).values, filling }, count === 1),
    );
    return expectation(data, model, await Promise.all(parts));
  }

  /** For a task that takes several steps on these rows, each with some products of whole matrices. */
  study<Input, Output>(
    data: IncompleteData,
    task: Task<Input, Output>,
    input: Input,
  ): Promise<Output> {
    return this.run(task, input, workOf(data) + 3 * data.size ** 3 < SMALL_WORK / 4);
  }

  /** @throws FitStopped */
  private async run<Input, Output>(
    task: Task<Input, Output>,
    input: Input,
    isLight: boolean,
  ): Promise<Output> {
    const output = await this.runner.run(NO_PROBLEM, task, input, isLight);
    if (this.runner.isStopped) throw new FitStopped();
    return output;
  }
}

/** Of one E step, roughly. */
function workOf(data: IncompleteData): number {
  return rowCount(data) * data.size ** 2;
}
