import { BudgetError } from "@symatpg/bdd";
import { type Alarm, type Allowance, stoppedBy } from "./stopping.ts";
import { Thread } from "./thread.ts";
import { allowanceOf, type Grant, type Handler, type Worker } from "./worker.ts";

const WATCH_MILLISECONDS = 200;

export interface PoolOptions {
  /** Default: the job's. */
  readonly threads?: number;
  /** For each thread. Default: an equal part of the job's. */
  readonly bytes?: number;
  /**
   * Starting a thread takes longer than a small job does, so the calling thread first works for this many
   * milliseconds. With `Infinity` it is the only worker, and the handler must await `mayGoOn` to hear signals.
   */
  readonly tryHere?: number;
}

/** What a pool needs of its job. */
interface Owner extends Allowance {
  readonly threads: number;
  readonly alarm: Alarm;
  isOverdue(): boolean;
}

/** Threads that each hold the state of one worker, and run its tasks. */
export class Pool<Task, Result> {
  readonly size: number;
  readonly #job: Owner;
  readonly #grant: Grant;
  readonly #startHere: () => Handler<Task, Result>;
  readonly #startThread: () => Thread<Task, Result>;
  readonly #threads: Thread<Task, Result>[] = [];
  /** The numbers of the threads without a task, and the tasks without a thread. One of the two is empty. */
  readonly #idle: number[];
  readonly #queue: ((thread: number) => void)[] = [];
  #handler: Handler<Task, Result> | undefined;
  #lastHere: Promise<unknown> = Promise.resolve();
  #millisecondsHere: number;
  #endOfTry = Infinity;
  #isTrying: boolean;
  #isClosed = false;
  #watch: ReturnType<typeof setInterval> | undefined;
  /** Whether the threads are ended once the job is overdue. */
  #mayAbandon = false;

  constructor(job: Owner, worker: Worker<object, Task, Result>, setup: object, options: PoolOptions) {
    const { threads = job.threads, bytes = job.bytes / threads, tryHere = 0 } = options;
    const { seed, hasTimeout, alarm } = job;
    const grant = { bytes, seed, hasTimeout, alarm, progress: new Float64Array(new SharedArrayBuffer(16)) };
    const isOutOfTime = (): boolean => job.isOutOfTime() || Date.now() >= this.#endOfTry;
    const mayGoOn = async (): Promise<boolean> => (await job.mayGoOn()) && !isOutOfTime();
    this.size = threads;
    this.#job = job;
    this.#grant = grant;
    this.#startHere = () => worker.start(setup, Object.assign(allowanceOf(grant), { isOutOfTime, mayGoOn }));
    this.#startThread = () => new Thread(worker.bundle ?? "worker", { name: worker.name, setup, grant });
    this.#idle = Array.from({ length: threads }, (_, k) => threads - 1 - k);
    this.#isTrying = tryHere > 0;
    this.#millisecondsHere = tryHere || Infinity;
  }

  /** Whether the calling thread has some of its time left. */
  get isTrying(): boolean {
    return this.#isTrying;
  }

  /**
   * Runs a task on the first thread that is free, or on the one with the number `thread`. While the calling thread
   * has its try, the task runs there, and starts again on a thread if the end of the try has cut it short.
   */
  async run(task: Task, thread?: number): Promise<Result> {
    if (this.#isTrying) {
      const tried = await this.#inTurn(async () => this.#isTrying && { result: await this.#runHere(task) });
      if (tried && (this.#isTrying || this.#job.isOutOfTime())) return tried.result;
    }
    if (thread !== undefined) return this.#runOn(thread, task);
    const free = this.#idle.pop() ?? (await new Promise<number>((take) => this.#queue.push(take)));
    try {
      return await this.#runOn(free, task);
    } finally {
      if (this.#queue.length > 0) this.#queue.shift()?.(free);
      else this.#idle.push(free);
    }
  }

  /** As `run`, but gives undefined if the thread runs out of memory, or has not answered when the job is overdue. */
  async attempt(task: Task, thread?: number): Promise<Result | undefined> {
    this.#mayAbandon = true;
    try {
      return await this.run(task, thread);
    } catch (error) {
      const reason = stoppedBy(error);
      if (!this.#isClosed) this.#job.stop(reason);
      return undefined;
    }
  }

  /** Runs a task on the calling thread. If that has a try, its end cuts the task short. */
  here(task: Task): Promise<Result> {
    return this.#inTurn(() => this.#runHere(task));
  }

  /** Lets the first so many threads boot while the caller prepares their work. */
  async warmUp(threads = this.size): Promise<void> {
    for (let thread = 0; thread < threads; thread++) this.#threads[thread] ??= this.#startThread();
    await import("node:worker_threads");
  }

  /** Ends the threads, and gives their memory back. The end of the job does this too. */
  async close(): Promise<void> {
    this.#isClosed = true;
    clearInterval(this.#watch);
    this.#endTry();
    await Promise.all(this.#threads.splice(0).map((thread) => thread.close()));
  }

  #inTurn<Value>(work: () => Promise<Value>): Promise<Value> {
    const turn = this.#lastHere.then(work);
    this.#lastHere = turn.catch(() => {});
    return turn;
  }

  async #runHere(task: Task): Promise<Result> {
    this.#keepWatch();
    await this.#job.mayGoOn();
    this.#endOfTry = Date.now() + this.#millisecondsHere;
    this.#handler ??= this.#startHere();
    const result = await this.#handler(task);
    this.#millisecondsHere = this.#endOfTry - Date.now();
    if (this.#millisecondsHere <= 0) this.#endTry();
    return result;
  }

  #endTry(): void {
    const handler = this.#handler;
    this.#isTrying = false;
    this.#handler = undefined;
    handler?.dispose?.();
  }

  #runOn(thread: number, task: Task): Promise<Result> {
    if (this.#isClosed) throw new BudgetError("time");
    this.#keepWatch();
    this.#threads[thread] ??= this.#startThread();
    return this.#threads[thread].run(task);
  }

  #keepWatch(): void {
    if (this.#isClosed) return;
    this.#watch ??= setInterval(() => {
      const [done, total] = this.#grant.progress;
      if (total > 0) this.#job.report(done, total);
      if (this.#mayAbandon && this.#job.isOverdue()) for (const thread of this.#threads) void thread?.close();
    }, WATCH_MILLISECONDS);
  }
}
