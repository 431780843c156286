import { findEngine } from "@symatpg/atpg";
import {
  Circuit,
  type Fault,
  type Netlist,
  type SearchBudget,
  type SearchEffort,
  type Verdict,
} from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";
import { SatGenerator } from "@symatpg/sat";
import { DAlgorithmWalk, type FiveValue, type TraceStep } from "@symatpg/structural";

export interface SearchSetup {
  readonly netlist: Netlist;
  readonly faults: readonly Fault[];
  readonly engine: string;
  /** The most tests to find, if more than the first is wanted. */
  readonly limit: number | undefined;
  /** The most steps to trace. */
  readonly steps: number;
  readonly budget: Omit<SearchBudget, "isOutOfTime">;
  readonly alarm: Alarm;
}

export interface SearchOutcome {
  readonly cubes: string[];
  readonly states: FiveValue[][] | null;
  /** The answer that ended the search. */
  readonly last: Verdict;
  /** Whether the tests filled the memory budget. */
  readonly isFull: boolean;
  readonly effort: SearchEffort;
  readonly trace: TraceStep[];
  readonly traceTruncated: boolean;
}

/** A state is a pointer in an array, and is copied on its way out of the thread. */
const BYTES_A_STATE = 32;

export function walksLines(engine: string): boolean {
  return engine === "dalg" || engine === "lasar";
}

export function startSearch(setup: SearchSetup): (task?: undefined) => Promise<SearchOutcome> {
  const { faults, engine, alarm } = setup;
  const circuit = new Circuit("", setup.netlist);
  const budget = { ...setup.budget, isOutOfTime: () => isRinging(alarm) };

  async function askOnce(): Promise<Verdict & SearchEffort> {
    if (faults.length > 1) {
      const found = (await SatGenerator.create(circuit)).search({ faults }, budget);
      return found.status === "impossible" ? { ...found, status: "redundant" } : found;
    }
    const generator = await findEngine(engine).prepare(circuit);
    const found = generator.generate(faults[0], budget);
    generator.dispose?.();
    return found;
  }

  return async () => {
    if (walksLines(engine)) return walk(circuit, setup, budget);
    const last = await askOnce();
    const cubes = last.status === "detected" ? [last.cube] : [];
    return { cubes, states: null, last, isFull: false, effort: last, trace: [], traceTruncated: false };
  };
}

function walk(
  circuit: Circuit,
  { faults, engine, limit, steps }: SearchSetup,
  budget: SearchBudget,
): SearchOutcome {
  const trace: TraceStep[] = [];
  const onStep = steps > 0 ? (step: TraceStep) => trace.push(step) <= steps : undefined;
  const search = new DAlgorithmWalk(circuit, faults[0], engine === "lasar", onStep);
  const room = ((budget.memory ?? Infinity) * 2 ** 20) / (BYTES_A_STATE * circuit.lineTable.count);
  const cubes: string[] = [];
  const states: FiveValue[][] = [];
  let last = search.next(budget);
  while (last.status === "detected" && cubes.length < Math.min(limit ?? 1, room)) {
    cubes.push(last.cube);
    states.push(search.states());
    if (limit === undefined) break;
    last = budget.isOutOfTime?.() ? { status: "unknown", reason: "time" } : search.next(budget);
  }
  const isFull = last.status === "detected" && cubes.length < (limit ?? 1);
  return {
    cubes,
    states,
    last,
    isFull,
    effort: search.effort,
    trace: trace.slice(0, steps),
    traceTruncated: trace.length > steps,
  };
}
