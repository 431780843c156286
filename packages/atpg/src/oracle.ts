import type { Circuit, Engine, Verdict } from "@symatpg/circuit";
import type { Job, Pool } from "@symatpg/jobs";
import { type Query, type QueryTask, queryWorker } from "./query-job.ts";

const MILLISECONDS_HERE = 300;
const TASKS_A_THREAD = 4;
const OUT_OF_TIME: Verdict = { status: "unknown", reason: "time" };

/**
 * Has an engine answer queries, on threads if that pays. A built-in search gives one answer to a query wherever it
 * runs, so the threads cannot change the patterns.
 */
export class Oracle {
  /** Whether some BDD has outgrown the memory budget. */
  wasShortOfMemory = false;
  readonly #nodes: number | undefined;
  readonly #job: Job;
  readonly #pool: Pool<QueryTask, Verdict[]>;

  constructor(circuit: Circuit, engine: string | Engine, nodes: number | undefined, job: Job) {
    this.#nodes = nodes;
    this.#job = job;
    // The user's own engine cannot cross to a thread.
    const tryHere = typeof engine === "string" ? MILLISECONDS_HERE : Infinity;
    // A BDD's cube depends on the order that earlier faults have left, so one thread must see them all.
    this.#pool = job.pool(queryWorker, { circuit, engine }, engine === "bdd" ? { threads: 1 } : { tryHere });
  }

  async ask(queries: readonly Query[], backtracks: number): Promise<Verdict[]> {
    const pool = this.#pool;
    const budget = { backtracks: backtracks === Infinity ? undefined : backtracks, nodes: this.#nodes };
    const first = pool.isTrying ? await pool.here({ queries, budget }) : [];
    const size = Math.ceil(
      (queries.length - first.length) / (pool.size === 1 ? 1 : pool.size * TASKS_A_THREAD),
    );
    const rest: Promise<Verdict[]>[] = [];
    for (let start = first.length; start < queries.length; start += size)
      rest.push(this.#askThread({ queries: queries.slice(start, start + size), budget }));
    const verdicts = first.concat(...(await Promise.all(rest)));
    this.wasShortOfMemory ||=
      this.#nodes === undefined &&
      verdicts.some((verdict) => verdict.status === "unknown" && verdict.reason === "nodes");
    return verdicts;
  }

  async #askThread(task: QueryTask): Promise<Verdict[]> {
    const verdicts = this.#job.stopped ? undefined : await this.#pool.attempt(task);
    return task.queries.map((_, k) => verdicts?.[k] ?? OUT_OF_TIME);
  }
}
