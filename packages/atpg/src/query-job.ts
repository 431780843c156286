import {
  type Circuit,
  type Engine,
  type Fault,
  lineOf,
  type SearchBudget,
  stuckValueOf,
  type TestGenerator,
  type Verdict,
} from "@symatpg/circuit";
import type { Worker } from "@symatpg/jobs";
import { SatGenerator } from "@symatpg/sat";
import { checkAnswer, failureOf } from "./engines/own-engine.ts";
import { findEngine } from "./engines/table.ts";

/** One vector is wanted. `redundant` in the answer says that there is none. */
export interface Query {
  readonly fault: Fault;
  /** The vector is to put the fault's line at its stuck value, rather than detect it. */
  readonly isLaunch?: boolean;
  /** The vector is to lie in this cube. */
  readonly within?: string;
}

/** Puts plain questions for a test to an engine, and those that only SAT can answer to SAT. */
export class Answerer {
  readonly #circuit: Circuit;
  readonly #engine: Engine;
  #generator: TestGenerator | undefined;
  #sat: SatGenerator | undefined;

  constructor(circuit: Circuit, engine: Engine) {
    this.#circuit = circuit;
    this.#engine = engine;
  }

  async answer({ fault, isLaunch, within }: Query, budget: SearchBudget): Promise<Verdict> {
    if (!isLaunch && within === undefined) return this.#askEngine(fault, budget);
    this.#sat ??= await SatGenerator.create(this.#circuit);
    const goal = { net: this.#circuit.lineTable.net[lineOf(fault)], value: stuckValueOf(fault) };
    const found = this.#sat.search(
      { cube: within, ...(isLaunch ? { goals: [goal] } : { faults: [fault] }) },
      budget,
    );
    return found.status === "impossible" ? { status: "redundant" } : found;
  }

  dispose(): void {
    this.#generator?.dispose?.();
  }

  async #askEngine(fault: Fault, budget: SearchBudget): Promise<Verdict> {
    try {
      this.#generator ??= await this.#engine.prepare(this.#circuit);
      const verdict = this.#generator.generate(fault, budget);
      checkAnswer(verdict, this.#circuit.inputs.length);
      return verdict;
    } catch (error) {
      throw failureOf(this.#engine, this.#circuit.faultName(fault), error);
    }
  }
}

export interface QuerySetup {
  readonly circuit: Circuit;
  /** An object cannot go to a thread. */
  readonly engine: string | Engine;
}

export interface QueryTask {
  readonly queries: readonly Query[];
  readonly budget: Omit<SearchBudget, "isOutOfTime" | "memory">;
}

/** Answers the first queries of a task, for as long as it has time. */
export const queryWorker: Worker<QuerySetup, QueryTask, Verdict[]> = {
  name: "queries",
  start({ circuit, engine }, { bytes, isOutOfTime, mayGoOn }) {
    const answerer = new Answerer(circuit, typeof engine === "string" ? findEngine(engine) : engine);
    async function answerAll({ queries, budget }: QueryTask): Promise<Verdict[]> {
      const verdicts: Verdict[] = [];
      for (const query of queries) {
        if (!(await mayGoOn())) break;
        const verdict = await answerer.answer(query, { ...budget, memory: bytes / 2 ** 20, isOutOfTime });
        if (verdict.status === "unknown" && isOutOfTime()) break;
        verdicts.push(verdict);
      }
      return verdicts;
    }
    return Object.assign(answerAll, { dispose: () => answerer.dispose() });
  },
};
