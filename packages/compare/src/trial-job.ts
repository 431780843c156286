import { CUBES_A_BLOCK, CubeChecker, checkAnswer, failureOf, loadEngine } from "@symatpg/atpg";
import {
  Circuit,
  type Engine,
  type Fault,
  InputError,
  type Netlist,
  type SearchBudget,
  type SearchEffort,
  type TestGenerator,
  type Verdict,
} from "@symatpg/circuit";
import { type Alarm, isRinging, openMemoryGauge } from "@symatpg/jobs";
import { loadSolver } from "@symatpg/sat";
import type { FaultRun } from "./comparison.ts";

export interface TrialSetup {
  readonly name: string;
  readonly netlist: Netlist;
  /** As `loadEngine` takes it. An object cannot go to a thread. */
  readonly engine: string | Engine;
  readonly faults: readonly Fault[];
  readonly budget: Omit<SearchBudget, "isOutOfTime">;
  readonly faultSeconds: number;
  readonly drop: boolean;
  readonly seed: number;
  readonly alarm: Alarm;
}

export type Outcome = Omit<FaultRun, "fault"> & { readonly fault: Fault };

/** The faults decided since the last slice, and the totals so far. */
export interface Slice {
  readonly engine: string;
  readonly outcomes: Outcome[];
  /** The cubes that simulation has refuted. */
  readonly wrongCubes: [Fault, string][];
  readonly prepareSeconds: number;
  readonly seconds: number;
  readonly bytes: number;
}

/** An `InputError` would lose its class on the way out of a thread. */
export type SliceResult = Slice | { readonly inputError: string };

export const NO_WORK = { decisions: null, backtracks: null, nodes: null, seconds: 0 } as const;

const SLICE_MILLISECONDS = 100;
const FIRST_FILLING = 1;

/** Each task runs the engine on the next few faults. */
export function startTrial(setup: TrialSetup): (task?: undefined) => Promise<SliceResult> {
  let trial: Trial | undefined;
  return async () => {
    try {
      trial ??= await Trial.prepare(setup);
      return trial.runSlice();
    } catch (error) {
      if (error instanceof InputError) return { inputError: error.message };
      throw error;
    }
  };
}

/** One engine on the faults of one circuit. Only the engine's own calls, and dropping, are timed. */
class Trial {
  readonly #setup: TrialSetup;
  readonly #circuit: Circuit;
  readonly #engine: Engine;
  readonly #checker: CubeChecker;
  readonly #gauge: () => number;
  readonly #bytesBefore: number;
  #generator!: TestGenerator;
  #waiting: Fault[];
  #prepareSeconds = 0;
  #seconds = 0;

  static async prepare(setup: TrialSetup): Promise<Trial> {
    const engine = typeof setup.engine === "string" ? await loadEngine(setup.engine) : setup.engine;
    // Loading a program is not a part of the method.
    if (setup.engine === "sat") await loadSolver();
    const trial = new Trial(setup, engine, await openMemoryGauge());
    const start = performance.now();
    try {
      trial.#generator = await engine.prepare(trial.#circuit);
    } catch (error) {
      throw failureOf(engine, setup.name, error);
    }
    trial.#seconds = trial.#prepareSeconds = secondsSince(start);
    return trial;
  }

  private constructor(setup: TrialSetup, engine: Engine, gauge: () => number) {
    this.#setup = setup;
    this.#circuit = new Circuit(setup.name, setup.netlist);
    this.#engine = engine;
    this.#checker = new CubeChecker(this.#circuit, setup.seed);
    this.#waiting = setup.faults.toReversed();
    this.#gauge = gauge;
    this.#bytesBefore = gauge();
  }

  runSlice(): Slice {
    const end = performance.now() + SLICE_MILLISECONDS;
    const outcomes: Outcome[] = [];
    const tests: [Fault, string][] = [];
    while (this.#waiting.length > 0 && performance.now() < end && !isRinging(this.#setup.alarm)) {
      const fault = this.#waiting[this.#waiting.length - 1];
      const { found, seconds } = this.#ask(fault);
      // A search that the end of the whole job cut short did not have its budget.
      if (found.status === "unknown" && isRinging(this.#setup.alarm)) break;
      this.#waiting.pop();
      this.#seconds += seconds;
      const { status, decisions = null, backtracks = null, nodes = null } = found;
      const reason = found.status === "unknown" ? (found.reason ?? null) : null;
      outcomes.push({ fault, status, reason, seconds, decisions, backtracks, nodes });
      if (found.status !== "detected") continue;
      tests.push([fault, found.cube]);
      if (this.#setup.drop) this.#drop(found.cube, outcomes);
    }
    const bytes = this.#gauge() - this.#bytesBefore;
    if (this.#waiting.length === 0 || isRinging(this.#setup.alarm)) this.#generator.dispose?.();
    const totals = { prepareSeconds: this.#prepareSeconds, seconds: this.#seconds, bytes };
    return { engine: this.#engine.name, outcomes, wrongCubes: this.#refute(tests), ...totals };
  }

  #ask(fault: Fault): { found: Verdict & SearchEffort; seconds: number } {
    const { budget, faultSeconds, alarm } = this.#setup;
    const start = performance.now();
    const isOutOfTime = (): boolean => secondsSince(start) >= faultSeconds || isRinging(alarm);
    try {
      const found = this.#generator.generate(fault, { ...budget, isOutOfTime });
      const seconds = secondsSince(start);
      checkAnswer(found, this.#circuit.inputs.length);
      return { found, seconds };
    } catch (error) {
      throw failureOf(this.#engine, `${this.#circuit.faultName(fault)} of ${this.#setup.name}`, error);
    }
  }

  #drop(cube: string, outcomes: Outcome[]): void {
    const start = performance.now();
    this.#checker.apply([cube]);
    const dropped = new Set(this.#checker.detected(this.#waiting, FIRST_FILLING));
    this.#waiting = this.#waiting.filter((fault) => !dropped.has(fault));
    this.#seconds += secondsSince(start);
    for (const fault of dropped) outcomes.push({ fault, status: "detected", reason: "dropped", ...NO_WORK });
  }

  #refute(tests: readonly [Fault, string][]): [Fault, string][] {
    const wrong: [Fault, string][] = [];
    for (let from = 0; from < tests.length; from += CUBES_A_BLOCK) {
      const block = tests.slice(from, from + CUBES_A_BLOCK);
      this.#checker.apply(block.map(([, cube]) => cube));
      const isRight = this.#checker.confirm(block.map(([fault]) => fault));
      wrong.push(...block.filter((_, k) => !isRight[k]));
    }
    return wrong;
  }
}

function secondsSince(start: number): number {
  return (performance.now() - start) / 1000;
}
