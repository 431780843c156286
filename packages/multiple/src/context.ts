import { type Circuit, Random } from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";
import type { Solver, SolverFactory } from "@symatpg/sat";
import { Simulator } from "@symatpg/simulation";

/** What a variable takes in CaDiCaL, with its clauses and our tables. */
const BYTES_A_VARIABLE = 800;
/** What a solver call costs even if it meets no conflict. */
const CONFLICTS_A_CALL = 20;

/** The limits of a job, as plain data for a worker thread. */
export interface Allowance {
  readonly alarm: Alarm;
  readonly bytes: number;
  readonly seed: number;
  readonly hasTimeout: boolean;
  /** On shared memory: the faults that are settled, and all that there are. */
  readonly progress: Int32Array;
}

/** Why a search left work undone. The caller knows whether the alarm was a timeout or an interrupt. */
export type Halt = "alarm" | "memory" | "effort";

/** Unwinds a search whose budget has run out. What it has found so far stays in its objects. */
export class Halted extends Error {
  readonly reason: Halt;

  constructor(reason: Halt) {
    super(reason);
    this.reason = reason;
  }
}

/** What all the searches of one job share. */
export class Context {
  readonly circuit: Circuit;
  readonly allowance: Allowance;
  readonly random: Random;
  readonly simulator: Simulator;
  readonly createSolver: SolverFactory;
  readonly isOutOfTime = (): boolean => isRinging(this.allowance.alarm);
  /** The conflicts of all searches so far. Unlike time, it is the same in every run. */
  effort = 0;
  readonly #solvers = new Set<Solver>();
  #variables = 0;

  constructor(circuit: Circuit, allowance: Allowance, createSolver: SolverFactory) {
    this.circuit = circuit;
    this.allowance = allowance;
    this.random = new Random(allowance.seed);
    this.simulator = new Simulator(circuit.netlist, circuit.lineTable, { blockSize: 256 });
    this.createSolver = (tuning) => this.#watch(createSolver({ lucky: 0, ...tuning }));
  }

  checkTime(): void {
    if (this.isOutOfTime()) throw new Halted("alarm");
  }

  /** Whether the assumptions can hold, or undefined if that takes more than `conflicts`. */
  isSatisfiable(solver: Solver, assumptions: readonly number[], conflicts = Infinity): boolean | undefined {
    this.checkTime();
    const before = solver.conflicts;
    const answer = solver.solve({ assumptions, conflicts, isOutOfTime: this.isOutOfTime });
    this.effort += CONFLICTS_A_CALL + solver.conflicts - before;
    if (answer !== "unknown") return answer === "satisfiable";
    this.checkTime();
    return undefined;
  }

  /** A vector of the cube, at random. */
  fill(cube: string): string {
    return cube.replaceAll("-", () => String(this.random.below(2)));
  }

  /** Runs a search until it ends or halts, and frees its solvers. */
  run(search: () => void): Halt | null {
    try {
      search();
      return null;
    } catch (error) {
      if (error instanceof Halted) return error.reason;
      throw error;
    } finally {
      for (const solver of this.#solvers) solver.dispose();
    }
  }

  /** Counts the solver's variables against the memory budget for as long as it lives. */
  #watch(solver: Solver): Solver {
    const [newVariable, dispose] = [solver.newVariable.bind(solver), solver.dispose.bind(solver)];
    let own = 0;
    solver.newVariable = () => {
      own++;
      if (++this.#variables * BYTES_A_VARIABLE > this.allowance.bytes) throw new Halted("memory");
      return newVariable();
    };
    solver.dispose = () => {
      if (this.#solvers.delete(solver)) this.#variables -= own;
      dispose();
    };
    this.#solvers.add(solver);
    return solver;
  }
}
