import type { Circuit, Engine, Verdict } from "@symatpg/circuit";
import type { Limits, Pacer } from "@symatpg/jobs";
import { openPool, type Pool } from "@symatpg/jobs";
import { findEngine } from "./engines/table.ts";
import { Answerer, OUT_OF_TIME, type Query, type QueryTask } from "./query-job.ts";

/** Threads take about this long to start, so the calling thread has a try first. */
const MILLISECONDS_HERE = 300;
const TASKS_A_THREAD = 4;

/**
 * Has an engine answer queries, on threads if that pays. A built-in search gives one answer to a query wherever it
 * runs, so the threads cannot change the patterns.
 */
export class Oracle {
  /** Whether some BDD has outgrown the memory budget. */
  wasShortOfMemory = false;
  readonly #circuit: Circuit;
  readonly #engine: string | Engine;
  readonly #nodes: number | undefined;
  readonly #limits: Limits;
  readonly #pacer: Pacer;
  readonly #here: Answerer;
  readonly #threads: number;
  #millisecondsLeft = MILLISECONDS_HERE;
  #pool: Pool<QueryTask, Promise<Verdict[]>> | undefined;

  constructor(
    circuit: Circuit,
    engine: string | Engine,
    nodes: number | undefined,
    limits: Limits,
    pacer: Pacer,
  ) {
    this.#nodes = nodes;
    this.#circuit = circuit;
    this.#engine = engine;
    this.#limits = limits;
    this.#pacer = pacer;
    this.#here = new Answerer(circuit, typeof engine === "string" ? findEngine(engine) : engine);
    this.#threads = limits.threads;
    // The user's own engine cannot cross to a thread.
    if (typeof engine !== "string") this.#millisecondsLeft = Infinity;
    // A BDD's cube depends on the order that earlier faults have left, so one thread must see them all.
    if (engine === "bdd") [this.#threads, this.#millisecondsLeft] = [1, 0];
  }

  async ask(queries: readonly Query[], backtracks: number): Promise<Verdict[]> {
    const { bytesPerThread, threads } = this.#limits;
    const memory = (bytesPerThread * threads) / 2 ** 20;
    const budget = {
      backtracks: backtracks === Infinity ? undefined : backtracks,
      nodes: this.#nodes,
      memory,
    };
    const verdicts = await this.#askHere({ queries, budget });
    const rest = queries.slice(verdicts.length);
    if (this.#pacer.isStopped) verdicts.push(...rest.map(() => OUT_OF_TIME));
    else if (rest.length > 0) verdicts.push(...(await this.#askThreads({ queries: rest, budget })));
    this.wasShortOfMemory ||=
      this.#nodes === undefined &&
      verdicts.some((verdict) => verdict.status === "unknown" && verdict.reason === "nodes");
    return verdicts;
  }

  async close(): Promise<void> {
    this.#here.dispose();
    await this.#pool?.close();
  }

  /** Answers the first queries, for as long as this thread has time. */
  async #askHere({ queries, budget }: QueryTask): Promise<Verdict[]> {
    const verdicts: Verdict[] = [];
    const end = Date.now() + this.#millisecondsLeft;
    const isOutOfTime = (): boolean => Date.now() >= end || this.#pacer.isStopped;
    for (const query of queries) {
      if (!(await this.#pacer.mayGoOn()) || isOutOfTime()) break;
      const verdict = await this.#here.answer(query, { ...budget, isOutOfTime });
      if (verdict.status === "unknown" && isOutOfTime()) break;
      verdicts.push(verdict);
    }
    this.#millisecondsLeft = end - Date.now();
    return verdicts;
  }

  async #askThreads({ queries, budget }: QueryTask): Promise<Verdict[]> {
    const setup = { netlist: this.#circuit.netlist, engine: String(this.#engine), alarm: this.#limits.alarm };
    this.#pool ??= await openPool("atpgQueries", setup, this.#threads);
    const size =
      this.#threads === 1 ? queries.length : Math.ceil(queries.length / this.#threads / TASKS_A_THREAD);
    const tasks: Promise<Promise<Verdict[]> | Verdict[]>[] = [];
    for (let start = 0; start < queries.length; start += size)
      tasks.push(this.#pool.run({ queries: queries.slice(start, start + size), budget }));
    return (await Promise.all(tasks)).flat();
  }
}
