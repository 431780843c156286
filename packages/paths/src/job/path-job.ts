import type { Circuit } from "@symatpg/circuit";
import type { Job } from "@symatpg/jobs";
import type { PathGraph } from "../methods/path-graph.ts";
import { PathModel } from "../methods/path-model.ts";
import type { PathFilter } from "../methods/records.ts";
import { type Selection, selectPaths } from "../methods/selection.ts";
import { type PathResults, type PathTask, pathWorker } from "./path-work.ts";

const MOST_NETS_HERE = 500;
const MILLISECONDS_HERE = 400;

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

  /** Each task with its result, in the tasks' order. Once the job is stopped, no more are begun. */
  async *run<Task extends PathTask>(
    tasks: Iterator<Task>,
    job: Job,
    { limit = 0, delay = false, threads, window }: RunSettings,
  ): AsyncGenerator<[Task, ResultOf<Task>]> {
    const { netlist, lines } = this.model.steps;
    const setup = { netlist: { ...netlist, names: [] }, lines, selection: this.selection, limit, delay };
    const tryHere = netlist.netCount <= MOST_NETS_HERE ? MILLISECONDS_HERE : 0;
    const pool = job.pool(pathWorker, setup, { threads, tryHere });
    let next = tasks.next();
    const begun: [Task, Promise<unknown>][] = [];
    try {
      for (;;) {
        for (; !next.done && begun.length < window && !job.stopped; next = tasks.next()) {
          const result = pool.attempt(next.value);
          // A failure is thrown when its turn comes.
          result.catch(() => {});
          begun.push([next.value, result]);
        }
        const oldest = begun.shift();
        const result = await oldest?.[1];
        if (oldest === undefined || result === undefined) return;
        yield [oldest[0], result as ResultOf<Task>];
      }
    } finally {
      await pool.close();
    }
  }
}
