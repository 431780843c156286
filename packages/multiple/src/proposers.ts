import type { Fault } from "@symatpg/circuit";
import { CircuitEncoder, type Solver } from "@symatpg/sat";
import { hasBit } from "@symatpg/simulation";
import type { Context } from "./context.ts";
import { encodeMiter, Faults } from "./copies.ts";
import { CoverSearch } from "./cover-search.ts";
import { detectsTogether, inBlocks } from "./patterns.ts";

/** With no more inputs than this, every vector is tried. */
export const MOST_TABULATED_INPUTS = 10;
/** So much work on a table counts as one conflict. */
const ENTRIES_A_CONFLICT = 5000;

/** Looks for at most `size` vectors that detect the combinations of a list, which grows from call to call. */
export interface Proposer {
  readonly size: number;
  /** The vectors, null if there are none, or undefined if the search gave up. */
  propose(combinations: readonly (readonly Fault[])[], conflicts: number): string[] | null | undefined;
  dispose(): void;
}

/** A formula for some free vectors that, with those that are kept, detect some combinations of faults. */
export class SatProposer implements Proposer {
  readonly size: number;
  readonly #context: Context;
  readonly #solver: Solver;
  readonly #kept: readonly string[];
  readonly #slots: CircuitEncoder[];
  #known = 0;

  constructor(context: Context, kept: readonly string[], free: number, independent: readonly Fault[]) {
    this.size = kept.length + free;
    this.#context = context;
    this.#solver = context.createSolver({ phase: 0 });
    this.#kept = kept;
    this.#slots = Array.from(
      { length: free },
      () => new CircuitEncoder(this.#solver, context.circuit.netlist),
    );
    // The order of the vectors is free, so each independent fault may as well have its own.
    for (const [slot, fault] of independent.entries()) this.#require([fault], [this.#slots[slot]]);
  }

  propose(combinations: readonly (readonly Fault[])[], conflicts: number): string[] | null | undefined {
    const context = this.#context;
    for (const combination of combinations.slice(this.#known)) {
      if (!detectsTogether(context, this.#kept, combination)) this.#require(combination, this.#slots);
    }
    this.#known = combinations.length;
    const isFound = context.isSatisfiable(this.#solver, [], conflicts);
    if (!isFound) return isFound === false ? null : undefined;
    return [...this.#kept, ...this.#slots.map((slot) => context.fill(slot.cubeIn(this.#solver)))];
  }

  dispose(): void {
    this.#solver.dispose();
  }

  #require(combination: readonly Fault[], slots: readonly CircuitEncoder[]): void {
    this.#context.checkTime();
    const faults = Faults.certain(this.#solver, this.#context.circuit, combination);
    this.#solver.addClause(slots.map((good) => encodeMiter(faults, good).detects));
  }
}

/** Covers the complete test sets. Its bounds can count, where a SAT solver would try every order of the vectors. */
export class TableProposer implements Proposer {
  readonly size: number;
  readonly #context: Context;
  readonly #vectors: string[];
  /** The test sets that hold no other, as the numbers of their vectors. */
  #sets: Int32Array[] = [];
  #known = 0;

  constructor(context: Context, size: number, singles: readonly Fault[]) {
    const { length } = context.circuit.inputs;
    this.size = size;
    this.#context = context;
    this.#vectors = Array.from({ length: 2 ** length }, (_, k) => (2 ** length + k).toString(2).slice(1));
    this.#add(singles.map((fault) => [fault]));
  }

  propose(combinations: readonly (readonly Fault[])[], conflicts: number): string[] | null | undefined {
    const context = this.#context;
    this.#add(combinations.slice(this.#known));
    this.#known = combinations.length;
    const mostEffort = context.effort + conflicts;
    const search = new CoverSearch(this.#vectors.length, (work) => {
      context.checkTime();
      context.effort += Math.ceil(work / ENTRIES_A_CONFLICT);
      return context.effort <= mostEffort;
    });
    const cover = search.find(this.#sets, this.size);
    return cover ? cover.map((k) => this.#vectors[k]) : cover;
  }

  dispose(): void {
    this.#sets = [];
  }

  #add(combinations: readonly (readonly Fault[])[]): void {
    const { simulator } = this.#context;
    const blocks = Array.from(inBlocks(this.#context, this.#vectors), () =>
      combinations.map((faults) => simulator.detectTogether(faults).slice()),
    );
    combinations.forEach((_, index) => {
      const row = new Int32Array(blocks.flatMap((rows) => [...rows[index]]));
      const tests = Int32Array.from(this.#vectors.keys()).filter((k) => hasBit(row, k));
      if (this.#sets.some((set) => set.every((k) => hasBit(row, k)))) return;
      this.#sets = this.#sets.filter((set) => set.filter((k) => hasBit(row, k)).length < tests.length);
      this.#sets.push(tests);
    });
  }
}
