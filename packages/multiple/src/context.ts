import { BudgetError } from "@symatpg/bdd";
import { type Circuit, type Fault, Random } from "@symatpg/circuit";
import { type Allowance, checkTime, type Stopped, stoppedBy } from "@symatpg/jobs";
import type { Solver, SolverFactory } from "@symatpg/sat";
import { Simulator } from "@symatpg/simulation";

/** What a variable takes in CaDiCaL, with its clauses and our tables. */
const BYTES_A_VARIABLE = 800;
/** What a solver call costs even if it meets no conflict. */
const CONFLICTS_A_CALL = 20;

/** What all the searches of one job share. */
export class Context {
  readonly circuit: Circuit;
  readonly allowance: Allowance;
  readonly random: Random;
  readonly simulator: Simulator;
  readonly createSolver: SolverFactory;
  readonly isOutOfTime = (): boolean => this.allowance.isOutOfTime();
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
    checkTime(this);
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

  /** For each fault, the index of the first pattern that detects it, or -1. */
  firstDetections(patterns: readonly string[], faults: readonly Fault[]): Int32Array {
    const steps = this.simulator.gradeInSteps(patterns, faults, 1);
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value.first;
      this.checkTime();
    }
  }

  /** A vector of the cube, at random. */
  fill(cube: string): string {
    return cube.replaceAll("-", () => String(this.random.below(2)));
  }

  /** Runs a search until it ends or throws a `BudgetError`, and frees its solvers. What it found stays in its objects. */
  run(search: () => void): Stopped | null {
    try {
      search();
      return null;
    } catch (error) {
      return stoppedBy(error, this.allowance);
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
      if (++this.#variables * BYTES_A_VARIABLE > this.allowance.bytes) throw new BudgetError("memory");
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
