import { coreCount, type Job, type Pool } from "@symatpg/jobs";
import type { Stride } from "./checkpoint.ts";
import {
  type CountingResult,
  type CountingSetup,
  type CountingTask,
  countingWorker,
} from "./counting-job.ts";
import type { SweepTask } from "./sweep-job.ts";

/** The threads of a counting job. Each keeps its BDDs from task to task. */
export class Lanes {
  readonly count: number;
  /**
   * How many work from the start. In a short job V8's compiler needs a core as much as we do, so the thread for
   * the last core waits until the job proves long.
   */
  readonly earlyCount: number;
  /** The variable order that a new thread starts from. */
  latestOrder: Int32Array | undefined;
  readonly #pool: Pool<CountingTask | SweepTask, CountingResult | Stride>;

  constructor(job: Job, setup: CountingSetup) {
    this.#pool = job.pool(countingWorker, setup);
    this.count = job.threads;
    this.earlyCount = Math.max(1, Math.min(job.threads, coreCount() - 1));
  }

  /** Lets the early threads boot while the caller prepares their work. */
  warmUp(): Promise<void> {
    return this.#pool.warmUp(this.earlyCount);
  }

  /** Without a lane, it counts on the calling thread. */
  async countRegions(lane: number | undefined, task: CountingTask): Promise<CountingResult> {
    const ordered = { ...task, order: this.latestOrder };
    const work = lane === undefined ? this.#pool.here(ordered) : this.#pool.run(ordered, lane);
    const result = (await work) as CountingResult;
    this.latestOrder = result.order;
    return result;
  }

  async sweep(lane: number, task: SweepTask): Promise<Stride> {
    return (await this.#pool.run(task, lane)) as Stride;
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}
