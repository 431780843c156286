import { BudgetError } from "@symatpg/bdd";
import { breathe, coreCount } from "./host.ts";
import { checkOptions, jobRules, type Rules } from "./option-checks.ts";
import type { JobOptions } from "./options.ts";
import { Pool, type PoolOptions } from "./pool.ts";
import {
  type Alarm,
  type Allowance,
  raise,
  reasonOf,
  type Steps,
  type Stopped,
  stoppedBy,
  withGrace,
} from "./stopping.ts";
import type { Worker } from "./worker.ts";

const DEFAULT_MEGABYTES = 2048;
const DEFAULT_MEGABYTES_A_THREAD = 256;
const LEAST_MEGABYTES_A_THREAD = 128;
/** The share of the memory that goes to kernels. The rest is for Node itself, the circuit and the results. */
const KERNEL_SHARE = 0.6;
const MILLISECONDS_BETWEEN_PAUSES = 50;

/** Checks the options, and does `work` under their budgets. No thread outlives it. */
export async function runJob<Options extends JobOptions, Result>(
  options: Options,
  rules: NoInfer<Rules<Omit<Options, keyof JobOptions>>>,
  work: (job: Job) => Promise<Result>,
): Promise<Result> {
  checkOptions<JobOptions>(options, { ...rules, ...jobRules() });
  const job = new Job(options);
  try {
    return await work(job);
  } finally {
    await job.end();
  }
}

export function megabytesOf({ memory, threads = coreCount() }: JobOptions): number {
  return memory ?? Math.max(DEFAULT_MEGABYTES, DEFAULT_MEGABYTES_A_THREAD * threads);
}

/** The budgets of a running job, and its threads. */
export class Job implements Allowance {
  readonly threads: number;
  /** For the kernels of all threads together. */
  readonly bytes: number;
  readonly seed: number;
  readonly hasTimeout: boolean;
  readonly alarm: Alarm;
  /** Called every few hundredths of a second while the calling thread works. */
  onPause: (() => void) | undefined;
  readonly #options: JobOptions;
  readonly #pools: { close(): Promise<void> }[] = [];
  readonly #started = Date.now();
  #lastPause = this.#started;

  constructor(options: JobOptions) {
    const { threads = coreCount(), timeout, seed = 1, signal } = options;
    const megabytes = megabytesOf(options);
    this.threads = Math.max(1, Math.min(threads, Math.floor(megabytes / LEAST_MEGABYTES_A_THREAD)));
    this.bytes = KERNEL_SHARE * megabytes * 2 ** 20;
    this.seed = seed;
    this.hasTimeout = timeout !== undefined;
    const raised = new Int32Array(new SharedArrayBuffer(4));
    this.alarm = { deadline: this.#started + 1000 * (timeout ?? Infinity), raised };
    this.#options = options;
    if (signal?.aborted) this.#hearSignal();
    signal?.addEventListener("abort", this.#hearSignal);
  }

  get seconds(): number {
    return (Date.now() - this.#started) / 1000;
  }

  get secondsLeft(): number {
    return Math.max(0, this.alarm.deadline - Date.now()) / 1000;
  }

  get stopped(): Stopped | undefined {
    return reasonOf(this.alarm);
  }

  readonly isOutOfTime = (): boolean => this.stopped !== undefined;

  /** Whether the job is stopped, and has also had its time to save what it found. */
  readonly isOverdue = withGrace(this.isOutOfTime);

  stop(reason: Stopped): void {
    raise(this.alarm, reason);
  }

  report(done: number, total: number): void {
    this.#options.onProgress?.({ done, total });
  }

  /** Stops the job if it holds more than its budget. */
  noteMemory(bytes: number): void {
    if (bytes > this.bytes) this.stop("memory");
  }

  async mayGoOn(): Promise<boolean> {
    if (Date.now() - this.#lastPause >= MILLISECONDS_BETWEEN_PAUSES) {
      this.onPause?.();
      await breathe();
      this.#lastPause = Date.now();
    }
    return this.stopped === undefined;
  }

  /** Runs a computation to its end, with pauses. @throws BudgetError if the job is overdue. */
  async finish<Result>(steps: Steps<Result>): Promise<Result> {
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
      if (!(await this.mayGoOn()) && this.isOverdue()) throw new BudgetError("time");
    }
  }

  /** Threads for `worker`. Each starts when it is first needed. */
  pool<Setup extends object, Task, Result>(
    worker: Worker<Setup, Task, Result>,
    setup: Setup,
    options: PoolOptions = {},
  ): Pool<Task, Result> {
    const pool = new Pool(this, worker, setup, options);
    this.#pools.push(pool);
    return pool;
  }

  /**
   * The options for a job that this one starts on the side. It gets so many of the threads with their part of the
   * memory, and this job leaves them idle meanwhile.
   */
  share(threads = this.threads, seconds = this.secondsLeft): JobOptions {
    return {
      threads,
      memory: (megabytesOf(this.#options) * threads) / this.threads,
      timeout: this.hasTimeout || seconds < Infinity ? seconds : undefined,
      seed: this.seed,
      signal: this.#options.signal,
    };
  }

  async end(): Promise<void> {
    this.#options.signal?.removeEventListener("abort", this.#hearSignal);
    await Promise.all(this.#pools.map((pool) => pool.close()));
  }

  /** Whoever watches a budget from outside aborts with a `BudgetError`. */
  readonly #hearSignal = (): void => {
    const reason: unknown = this.#options.signal?.reason;
    this.stop(reason instanceof BudgetError ? stoppedBy(reason) : "interrupt");
  };
}
