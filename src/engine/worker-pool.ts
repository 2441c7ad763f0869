import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { Worker } from 'node:worker_threads';
import type { Problem } from '../core/model/problem';
import { InlineRunner, type Task, type TaskRunner } from '../core/work/runner';
import { threadsUnderCap } from './address-space';
import { TASKS } from './tasks';
import { affordableThreads, MOST_THREADS } from './thread-limit';

export interface WorkerJob {
  /** Absent when the worker has it already. */
  problem?: Problem;
  /** Its place in `TASKS`. */
  task: number;
  input: unknown;
}

interface Waiting extends Required<WorkerJob> {
  resolve: (output: never) => void;
  reject: (error: unknown) => void;
}

interface Member {
  readonly worker: Worker;
  problem?: Problem;
  job?: Waiting;
  /** It failed, perhaps before it had a job. */
  error?: Error;
}

/** As many as the first tasks of a search can use. */
const WARMED_THREADS = 4;

/** A dead matrix lies outside the heap and is freed only by a collection, so those must come often. */
const WORKER_LIMITS = { maxYoungGenerationSizeMb: 6 };

/** Over all the pools of this process. */
let livingWorkers = 0;

/** Runs tasks on worker threads, which it starts as they are needed. */
export class WorkerPool implements TaskRunner {
  /** Shared with the workers, which poll it: a busy thread hears no message. */
  private readonly stopFlag = new Int32Array(new SharedArrayBuffer(4));
  private readonly inline = new InlineRunner(() => this.isStopped);
  private readonly members: Member[] = [];
  private readonly queue: Waiting[] = [];
  private latest?: { problem: Problem; affordable: number };

  /** @param wanted threads. It may be changed at any time, and holds from the next task on. */
  constructor(public wanted: number) {}

  /** As many as are wanted, if the memory and the other pools allow. */
  get threads(): number {
    const unclaimed = MOST_THREADS - livingWorkers + this.members.length;
    return Math.max(1, Math.min(this.wanted, unclaimed, this.affordable));
  }

  private get affordable(): number {
    return this.latest?.affordable ?? threadsUnderCap(0);
  }

  get isStopped(): boolean {
    return Atomics.load(this.stopFlag, 0) === 1;
  }

  stop(): void {
    Atomics.store(this.stopFlag, 0, 1);
  }

  warmUp(count: number): void {
    while (this.members.length < Math.min(count, this.threads, this.affordable, WARMED_THREADS))
      this.startWorker();
  }

  async run<Input, Output>(
    problem: Problem,
    task: Task<Input, Output>,
    input: NoInfer<Input>,
    isLight = false,
  ): Promise<Output> {
    if (this.latest?.problem !== problem)
      this.latest = { problem, affordable: affordableThreads(problem) };
    if (isLight || this.affordable === 0) {
      // Lets a cancel in between one task and the next.
      await setImmediate();
      return this.inline.run(problem, task, input);
    }
    return new Promise((resolve, reject) => {
      this.queue.push({ problem, task: TASKS.indexOf(task), input, resolve, reject });
      this.dispatch();
    });
  }

  async close(): Promise<void> {
    this.queue.length = 0;
    const ending = this.members.splice(0);
    await Promise.all(ending.map(({ worker }) => worker.terminate()));
    livingWorkers -= ending.length;
  }

  private dispatch(): void {
    while (this.members.filter((member) => member.job).length < this.threads) {
      const job = this.queue.shift();
      if (!job) return;
      const member = this.members.find((candidate) => !candidate.job) ?? this.startWorker();
      const { sample, prior } = job.problem;
      const problem = member.problem === job.problem ? undefined : { sample, prior };
      member.worker.postMessage({ problem, task: job.task, input: job.input } satisfies WorkerJob);
      member.problem = job.problem;
      member.job = job;
      if (member.error) job.reject(member.error);
    }
  }

  private startWorker(): Member {
    const member: Member = {
      worker: new Worker(join(__dirname, 'worker.js'), {
        workerData: this.stopFlag,
        resourceLimits: WORKER_LIMITS,
      }),
    };
    member.worker.on('message', (output: unknown) => {
      member.job?.resolve(output as never);
      member.job = undefined;
      this.dispatch();
    });
    member.worker.on('error', (error) => {
      member.error = error;
      member.job?.reject(error);
    });
    this.members.push(member);
    livingWorkers++;
    return member;
  }
}
