// The entry point of a worker thread.
import { parentPort, workerData } from 'node:worker_threads';
import type { Problem } from '../core/model/problem';
import { InlineRunner } from '../core/work/runner';
import { TASKS } from './tasks';
import type { WorkerJob } from './worker-pool';

const stopFlag = workerData as Int32Array;
const runner = new InlineRunner(() => Atomics.load(stopFlag, 0) === 1);
let problem: Problem;

parentPort?.on('message', (job: WorkerJob) => {
  problem = job.problem ?? problem;
  void runner
    .run(problem, TASKS[job.task], job.input as never)
    .then((output) => parentPort?.postMessage(output));
});
