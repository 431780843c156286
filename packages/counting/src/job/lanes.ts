import { coreCount, openPool, type Pool } from "@symatpg/jobs";
import type { CountingResult, CountingSetup, CountingTask, SweepResult, SweepTask } from "./counting-job.ts";

type Thread = Pool<CountingTask | SweepTask, CountingResult | SweepResult>;

/** The threads of a counting job. Each keeps its BDDs from task to task, so each is a pool of its own. */
export class Lanes {
  readonly count: number;
  /**
   * How many work from the start. In a short job V8's compiler needs a core as much as we do, so the thread for
   * the last core waits until the job proves long.
   */
  readonly earlyCount: number;
  /** The variable order that a new thread starts from. */
  latestOrder: Int32Array | undefined;
  readonly #setup: CountingSetup;
  readonly #threads: Promise<Thread>[] = [];

  constructor(setup: CountingSetup, count: number) {
    this.#setup = setup;
    this.count = count;
    this.earlyCount = Math.max(1, Math.min(count, coreCount() - 1));
  }

  /** Lets the early threads boot while the caller prepares their work. */
  async warmUp(): Promise<void> {
    for (let lane = 0; lane < this.earlyCount; lane++) await this.#threadOf(lane);
  }

  async countRegions(lane: number, task: CountingTask): Promise<CountingResult> {
    const order = this.#threads[lane] === undefined ? this.latestOrder : undefined;
    const result = (await (await this.#threadOf(lane)).run({ ...task, order })) as CountingResult;
    this.latestOrder = result.order;
    return result;
  }

  async sweep(lane: number, task: SweepTask): Promise<SweepResult> {
    return (await (await this.#threadOf(lane)).run(task)) as SweepResult;
  }

  async close(): Promise<void> {
    await Promise.all(this.#threads.splice(0).map(async (thread) => (await thread).close()));
  }

  #threadOf(lane: number): Promise<Thread> {
    this.#threads[lane] ??= openPool("counting", this.#setup, 1);
    return this.#threads[lane];
  }
}
