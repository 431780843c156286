// Test sequences by symbolic traversal. Cho and Hong, "Test Pattern Generation for the Functional Test of Logic
// Networks", home the good machine alone. Here the fault acts from the first vector on.
import { BudgetError, type Edge, FALSE, Kernel } from "@symatpg/bdd";
import { type Fault, NONE, Random } from "@symatpg/circuit";
import type { Machine } from "./machine.ts";
import { Product, type Start } from "./product.ts";
import { Space } from "./space.ts";
import { after, eliminatePairs, enumerateSets, type Outcome, uncertaintyAtStart } from "./uncertainty.ts";

/** The budget for sifting the good machine once. Past it, the structural order stays. */
const ORDERING_STEPS = 5e6;

/** `stuck` means that the method has run out, so that a larger budget would not help. */
export type Shortfall = { readonly status: "unknown"; readonly reason: "steps" | "memory" | "stuck" };

export type SequenceVerdict =
  | {
      readonly status: "detected";
      readonly sequence: string[];
      readonly shortest: boolean;
      readonly homing: number;
    }
  | { readonly status: "untestable" }
  | Shortfall;

/** How far a sequence got: the index of the vector that detects the fault or breaks the rules, if one does. */
export type Replay =
  | { readonly status: "detected" | "forbidden" | "undetected"; readonly at: number }
  | Shortfall;

/** Answers one question after another about a machine, each within a budget of the kernel's steps. */
export class SequenceSearcher {
  readonly #machine: Machine;
  readonly #space: Space;
  readonly #mayStartAnywhere: boolean;

  constructor(
    machine: Machine,
    from: "reset" | "unknown",
    limits: { bytes: number; isOutOfTime: () => boolean },
  ) {
    this.#machine = machine;
    this.#mayStartAnywhere = machine.mayStartAnywhere(from);
    this.#space = new Space(machine, new Kernel(limits));
    this.#within(ORDERING_STEPS, () => {
      const start = machine.startState("reset").replaceAll("-", "0");
      this.#space.reorder(
        new Product(this.#space, NONE, { good: start, faulty: start }, machine.whole).goodFunctions,
      );
    });
  }

  /** A test that works for every pair of states in `start`. From a single pair it is a shortest one. With a `seed`, free inputs are random. */
  findTest(fault: Fault, start: Start, steps: number, seed?: number): SequenceVerdict {
    this.#space.random = seed === undefined ? undefined : new Random(seed);
    const machine = this.#machine;
    const isSingle = !(start.good + start.faulty).includes("-");
    const scope = isSingle && machine.isFree ? machine.scopeOf(fault) : machine.whole;
    return this.#within(steps, () => {
      const product = new Product(this.#space, fault, start, scope);
      if (isSingle) return verdictOf(product.shortestFrom(product.start) ?? "none", true);
      if (this.#mayStartAnywhere) {
        // The pair that is left is equivalent, and the machines might have powered up in it.
        const outcome = eliminatePairs(product);
        return verdictOf(outcome === "stuck" ? "none" : outcome, false);
      }

      // One pair that cannot be told apart is proof enough, and it is cheap to try equal states.
      const equal = { good: start.good.replaceAll("-", "0"), faulty: start.faulty.replaceAll("-", "0") };
      const single = new Product(this.#space, fault, equal, scope);
      if (single.shortestFrom(single.start) === undefined) return { status: "untestable" };
      const enumerated = enumerateSets(product);
      const verdict =
        enumerated === "stuck" ? verdictOf(eliminatePairs(product), false) : verdictOf(enumerated, true);
      return verdict.status === "detected"
        ? { ...verdict, homing: this.#homingIn(product, verdict.sequence) }
        : verdict;
    });
  }

  /** Grades a sequence exactly, over every pair of states in `start`. With `NONE` for the fault, it checks the rules. */
  replay(fault: Fault, start: Start, sequence: readonly string[], steps: number): Replay {
    return this.#within(steps, () => {
      const product = new Product(this.#space, fault, start, this.#machine.whole);
      let known = uncertaintyAtStart(product);
      for (const [at, vector] of sequence.entries()) {
        const next = after(product, known, vector);
        if (next === undefined) return { status: "forbidden", at };
        if (next.alike === FALSE && fault !== NONE) return { status: "detected", at };
        known = next;
      }
      return { status: "undetected", at: NONE };
    });
  }

  /** The number of vectors after which the good machine is in one known state, or 0 if it never is. */
  #homingIn(product: Product, sequence: readonly string[]): number {
    const space = this.#space;
    const bits = this.#machine.flipFlops.map((_, state) => space.variable(space.stateLevels[state]));
    const isHome = (set: Edge) => bits.every((bit) => !space.meet(set, bit) || !space.meet(set, bit ^ 1));
    let known = uncertaintyAtStart(product);
    for (const [count, vector] of sequence.entries()) {
      if (isHome(known.all)) return count;
      known = after(product, known, vector) ?? known;
    }
    return 0;
  }

  #within<Result>(steps: number, work: () => Result): Result | Shortfall {
    const { kernel } = this.#space;
    kernel.clear();
    kernel.limits.steps = kernel.steps + steps;
    try {
      return work();
    } catch (error) {
      // A RangeError is a BDD with more levels than the call stack can descend.
      if (error instanceof RangeError) return { status: "unknown", reason: "memory" };
      if (!(error instanceof BudgetError)) throw error;
      return { status: "unknown", reason: kernel.shortage === "memory" ? "memory" : "steps" };
    }
  }
}

function verdictOf(outcome: Outcome, shortest: boolean): SequenceVerdict {
  if (outcome === "none") return { status: "untestable" };
  if (outcome === "stuck") return { status: "unknown", reason: "stuck" };
  return { status: "detected", sequence: outcome, shortest, homing: 0 };
}
