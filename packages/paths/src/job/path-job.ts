import type { Circuit } from "@symatpg/circuit";
import { isRinging, type Limits, openPool } from "@symatpg/jobs";
import type { PathGraph } from "../methods/path-graph.ts";
import { PathModel } from "../methods/path-model.ts";
import type { PathFilter } from "../methods/records.ts";
import { type Selection, selectPaths } from "../methods/selection.ts";
import { type PathResults, type PathSetup, type PathTask, startPathWork } from "./path-work.ts";

/** Starting threads takes longer than a small circuit does, so the calling thread has a short try at one first. */
const SMALL_CIRCUIT_NETS = 500;
const SHORT_TRY_MILLISECONDS = 400;

type ResultOf<Task extends PathTask> = PathResults[Task["kind"]];

export interface RunSettings {
  readonly limit?: number;
  readonly delay?: boolean;
  readonly threads: number;
  /** The most tasks that may be begun before the first of them is handed on. It bounds the memory for results. */
  readonly window: number;
}

/** The paths that a job is about, and the threads that work on them. */
export class PathJob {
  readonly model: PathModel;
  readonly selection: Selection;
  readonly graph: PathGraph;

  constructor(circuit: Circuit, filter: PathFilter) {
    this.model = new PathModel(circuit, filter.xor);
    this.selection = this.model.selectionOf(filter);
    this.graph = selectPaths(this.model.steps, this.model.all, this.selection);
  }

  /** Each task with its result, in the tasks' order. Once the alarm rings, no more are begun. */
  async *run<Task extends PathTask>(
    tasks: Iterator<Task>,
    limits: Limits,
    { limit = 0, delay = false, threads, window }: RunSettings,
  ): AsyncGenerator<[Task, ResultOf<Task>]> {
    const { netlist, lines } = this.model.steps;
    const { bytesPerThread, seed, alarm, hasTimeout } = limits;
    const setup: PathSetup = {
      netlist: { ...netlist, names: [] },
      lines,
      selection: this.selection,
      bytes: (bytesPerThread * limits.threads) / threads,
      seed,
      alarm,
      mayGiveUp: !hasTimeout,
      limit,
      delay,
    };

    let next = tasks.next();
    if (netlist.netCount <= SMALL_CIRCUIT_NETS) {
      const shortly = { ...alarm, deadline: Math.min(alarm.deadline, Date.now() + SHORT_TRY_MILLISECONDS) };
      const runHere = startPathWork({ ...setup, alarm: shortly });
      for (; !next.done; next = tasks.next()) {
        const result = runHere(next.value);
        if (isRinging(shortly)) break;
        yield [next.value, result as ResultOf<Task>];
      }
    }
    if (next.done || isRinging(alarm)) return;

    const pool = await openPool("paths", setup, threads);
    const begun: [Task, Promise<unknown>][] = [];
    try {
      for (;;) {
        for (; !next.done && begun.length < window && !isRinging(alarm); next = tasks.next()) {
          const result = pool.run(next.value);
          // A failure is thrown when its turn comes.
          result.catch(() => {});
          begun.push([next.value, result]);
        }
        const oldest = begun.shift();
        if (oldest === undefined) return;
        yield [oldest[0], (await oldest[1]) as ResultOf<Task>];
      }
    } finally {
      // A pool must be idle when it is closed, so tasks that are no longer wanted are first told to stop.
      if (begun.length > 0) limits.end();
      await Promise.allSettled(begun.map(([, result]) => result));
      await pool.close();
    }
  }
}
