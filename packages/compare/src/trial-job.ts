import { CUBES_A_BLOCK, CubeChecker, checkAnswer, failureOf, loadEngine } from "@symatpg/atpg";
import type {
  Circuit,
  Engine,
  Fault,
  SearchBudget,
  SearchEffort,
  TestGenerator,
  Verdict,
} from "@symatpg/circuit";
import { type Allowance, openMemoryGauge, type Worker } from "@symatpg/jobs";
import { loadSolver } from "@symatpg/sat";
import type { FaultRun } from "./comparison.ts";

export interface TrialSetup {
  readonly circuit: Circuit;
  /** As `loadEngine` takes it. An object cannot go to a thread. */
  readonly engine: string | Engine;
  readonly faults: readonly Fault[];
  readonly budget: Omit<SearchBudget, "isOutOfTime" | "memory">;
  readonly faultSeconds: number;
  readonly drop: boolean;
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

export const NO_WORK = { decisions: null, backtracks: null, nodes: null, seconds: 0 } as const;

const SLICE_MILLISECONDS = 100;
const FIRST_FILLING = 1;

/** Each task runs the engine on the next few faults. */
export const trialWorker: Worker<TrialSetup, undefined, Slice> = {
  name: "trial",
  start(setup, allowance) {
    let trial: Trial | undefined;
    return async () => {
      trial ??= await Trial.prepare(setup, allowance);
      return trial.runSlice();
    };
  },
};

/** One engine on the faults of one circuit. Only the engine's own calls, and dropping, are timed. */
class Trial {
  readonly #setup: TrialSetup;
  readonly #allowance: Allowance;
  readonly #circuit: Circuit;
  readonly #engine: Engine;
  readonly #checker: CubeChecker;
  readonly #gauge: () => number;
  readonly #bytesBefore: number;
  #generator!: TestGenerator;
  #waiting: Fault[];
  #prepareSeconds = 0;
  #seconds = 0;

  static async prepare(setup: TrialSetup, allowance: Allowance): Promise<Trial> {
    const engine = typeof setup.engine === "string" ? await loadEngine(setup.engine) : setup.engine;
    // Loading a program is not a part of the method.
    if (setup.engine === "sat") await loadSolver();
    const trial = new Trial(setup, allowance, engine, await openMemoryGauge());
    const start = performance.now();
    try {
      trial.#generator = await engine.prepare(trial.#circuit);
    } catch (error) {
      throw failureOf(engine, setup.circuit.name, error);
    }
    trial.#seconds = trial.#prepareSeconds = secondsSince(start);
    return trial;
  }

  private constructor(setup: TrialSetup, allowance: Allowance, engine: Engine, gauge: () => number) {
    this.#setup = setup;
    this.#allowance = allowance;
    this.#circuit = setup.circuit;
    this.#engine = engine;
    this.#checker = new CubeChecker(this.#circuit, allowance.seed);
    this.#waiting = setup.faults.toReversed();
    this.#gauge = gauge;
    this.#bytesBefore = gauge();
  }

  runSlice(): Slice {
    const end = performance.now() + SLICE_MILLISECONDS;
    const outcomes: Outcome[] = [];
    const tests: [Fault, string][] = [];
    while (this.#waiting.length > 0 && performance.now() < end && !this.#allowance.isOutOfTime()) {
      const fault = this.#waiting[this.#waiting.length - 1];
      const { found, seconds } = this.#ask(fault);
      // A search that the end of the whole job cut short did not have its budget.
      if (found.status === "unknown" && this.#allowance.isOutOfTime()) break;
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
    if (this.#waiting.length === 0 || this.#allowance.isOutOfTime()) this.#generator.dispose?.();
    const totals = { prepareSeconds: this.#prepareSeconds, seconds: this.#seconds, bytes };
    return { engine: this.#engine.name, outcomes, wrongCubes: this.#refute(tests), ...totals };
  }

  #ask(fault: Fault): { found: Verdict & SearchEffort; seconds: number } {
    const { budget, faultSeconds } = this.#setup;
    const memory = this.#allowance.bytes / 2 ** 20;
    const start = performance.now();
    const isOutOfTime = (): boolean => secondsSince(start) >= faultSeconds || this.#allowance.isOutOfTime();
    try {
      const found = this.#generator.generate(fault, { ...budget, memory, isOutOfTime });
      const seconds = secondsSince(start);
      checkAnswer(found, this.#circuit.inputs.length);
      if (found.status === "unknown" || seconds <= faultSeconds) return { found, seconds };
      // An answer after the budget is an abort, or an engine would gain by not asking for the time.
      return { found: { ...found, status: "unknown", reason: "time" }, seconds };
    } catch (error) {
      throw failureOf(this.#engine, `${this.#circuit.faultName(fault)} of ${this.#circuit.name}`, error);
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
