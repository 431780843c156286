import {
  Circuit,
  type Engine,
  type Fault,
  lineOf,
  type Netlist,
  type SearchBudget,
  stuckValueOf,
  type TestGenerator,
  type Verdict,
} from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";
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
  readonly netlist: Netlist;
  readonly engine: string;
  readonly alarm: Alarm;
}

export interface QueryTask {
  readonly queries: readonly Query[];
  readonly budget: Omit<SearchBudget, "isOutOfTime">;
}

export const OUT_OF_TIME: Verdict = { status: "unknown", reason: "time" };

export function startQueryJob({
  netlist,
  engine,
  alarm,
}: QuerySetup): (task: QueryTask) => Promise<Verdict[]> {
  const answerer = new Answerer(new Circuit("", netlist), findEngine(engine));
  const isOutOfTime = (): boolean => isRinging(alarm);
  return async ({ queries, budget }) => {
    const verdicts: Verdict[] = [];
    for (const query of queries)
      verdicts.push(isOutOfTime() ? OUT_OF_TIME : await answerer.answer(query, { ...budget, isOutOfTime }));
    return verdicts;
  };
}
