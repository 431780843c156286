// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": algorithm PB.
import { BudgetError } from "@symatpg/bdd";
import { type Term, TermSolver } from "@symatpg/logic";
import type { Conditions, Property } from "./conditions.ts";
import {
  classify,
  NON_CRITICAL,
  randomCharacters,
  randomFor,
  textOf,
  UNTESTABLE,
  withValue,
  ZERO,
} from "./finding.ts";
import type { Activation, DelayTest } from "./records.ts";
import type { Path } from "./steps.ts";

/** Every loaded term takes part in implications, so those of earlier questions are dropped past this many. */
const MOST_LOADED = 4000;

/** Answers questions about single paths with one vector each, and builds no BDD. */
export class PathProver {
  readonly conditions: Conditions;
  readonly solver: TermSolver;
  readonly #seed: number;
  readonly isOutOfTime: () => boolean;
  #workLimit = Infinity;

  constructor(conditions: Conditions, seed: number, isOutOfTime: () => boolean) {
    this.conditions = conditions;
    this.solver = new TermSolver(conditions.terms, {
      mustStop: () => this.solver.work > this.#workLimit || isOutOfTime(),
    });
    this.#seed = seed;
    this.isOutOfTime = isOutOfTime;
  }

  /** Runs `search`, and is false if it gave up after `work` more of the solver's work, or for lack of time. */
  within(work: number, search: () => void): boolean {
    if (this.isOutOfTime()) return false;
    this.allow(work);
    try {
      search();
      return true;
    } catch (error) {
      if (error instanceof BudgetError) return false;
      throw error;
    } finally {
      this.#workLimit = Infinity;
    }
  }

  /** Renews the work that the present search may do. */
  allow(work: number): void {
    this.#workLimit = this.solver.work + work;
    if (this.solver.state.loaded.length > MOST_LOADED) this.solver.clear();
  }

  /** Algorithm PB: the path's class, and one vector for each value of its input that has any. */
  examine(path: Path): Activation {
    if (!this.solver.canHold(this.conditions.along("activated", path))) return NON_CRITICAL;
    const verdict = classify(path[0], (property) => this.#witnessOf(property, path));
    return { ...verdict, activating: null, cubes: [], truncated: true };
  }

  /** The best two-vector test for each transition. Only the path's own input changes between the two. */
  delayTestsOf(path: Path, { values, vectors }: Activation): { rising: DelayTest; falling: DelayTest } {
    const testFor = (final: 0 | 1): DelayTest => {
      if (!values.includes(final)) return UNTESTABLE;
      const robust = this.#witnessOf(final === 1 ? "robustRising" : "robustFalling", path);
      const after = robust ?? vectors[values.indexOf(final)];
      const status = robust === undefined ? "non-robust" : "robust";
      return { status, vectors: [withValue(after, path[0], 1 - final), after] };
    };
    return { rising: testFor(1), falling: testFor(0) };
  }

  #witnessOf(property: Property, path: Path): string | undefined {
    if (!this.solver.canHold(this.conditions.along(property, path))) return undefined;
    const { terms, holds } = this.solver.state;
    const vector = randomCharacters(terms.inputCount, randomFor(path, this.#seed));
    for (let input = 0; input < terms.inputCount; input++) {
      const isOne: Term = terms.input(input);
      if (holds[isOne] | holds[isOne ^ 1]) vector[input] = ZERO + holds[isOne];
    }
    return textOf(vector);
  }
}
