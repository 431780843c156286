// Test sequences by symbolic traversal. Cho and Hong, "Test Pattern Generation for the Functional Test of Logic
// Networks", home the good machine alone. Here the fault acts from the first vector on.
import { BudgetError, type Edge, FALSE, Kernel } from "@symatpg/bdd";
import { type Fault, NONE, Random } from "@symatpg/circuit";
import { BranchingProduct } from "./branching.ts";
import type { Machine } from "./machine.ts";
import { Product, type Start } from "./product.ts";
import { searchSets } from "./set-search.ts";
import { Copy, Space } from "./space.ts";
import { after, eliminatePairs, type Uncertainty, uncertaintyAtStart } from "./uncertainty.ts";

/** The budget for sifting the good machine once. Past it, the structural order stays. */
const ORDERING_STEPS = 5e6;
/** A move of the search over sets is charged as so many of the kernel's steps, which also bounds the sets that it keeps. */
const STEPS_A_MOVE = 150;
/** From several start states, a test that is in hand is shortened only if the machine has so few inputs. */
const FEW_INPUTS = 8;

/** The search gave up. `test` is one that it found on the way, but could not prove shortest. */
export type Shortfall = {
  readonly status: "unknown";
  readonly reason: "steps" | "memory";
  readonly test?: string[];
};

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

  /**
   * A test that works for every pair of states in `start`, however the faulty machine branches. From a single pair it
   * is a shortest one. With a `seed` it need not be, and free inputs are random.
   */
  findTest(fault: Fault, start: Start, steps: number, seed?: number): SequenceVerdict {
    this.#space.random = seed === undefined ? undefined : new Random(seed);
    const isSingle = isSinglePair(start);
    const first = this.#within(steps, () => this.#traverse(fault, start));
    if (first.status !== "inexact") return first;

    const { test } = first;
    const mayShorten = isSingle ? seed === undefined : this.#machine.inputCount <= FEW_INPUTS;
    let verdict: SequenceVerdict;
    if (test !== undefined && !mayShorten) verdict = detected(test, false);
    else verdict = this.#within(steps, () => this.#branch(fault, start, test, steps));
    if (verdict.status === "unknown" && test !== undefined)
      verdict = isSingle ? { ...verdict, test } : detected(test, false);
    if (verdict.status !== "detected" || isSingle || seed !== undefined) return verdict;
    const { sequence } = verdict;
    const homing = this.#within(steps, () => this.#homingIn(start, sequence));
    return typeof homing === "number" ? { ...verdict, homing } : verdict;
  }

  /** Grades a sequence exactly, over every pair of states in `start`. With `NONE` for the fault, it checks the rules. */
  replay(fault: Fault, start: Start, sequence: readonly string[], steps: number): Replay {
    return this.#within(steps, () => {
      const trail = this.#follow(fault, start);
      let { known } = trail;
      for (const [at, vector] of sequence.entries()) {
        const next = trail.after(known, vector);
        if (next === undefined) return { status: "forbidden", at };
        if (next.alike === FALSE && fault !== NONE) return { status: "detected", at };
        known = next;
      }
      return { status: "undetected", at: NONE };
    });
  }

  /** The quick search, with three values. A test that it finds is true, but its proofs hold only if it met no unknown value. */
  #traverse(fault: Fault, start: Start): SequenceVerdict | { status: "inexact"; test: string[] | undefined } {
    const machine = this.#machine;
    const isSingle = isSinglePair(start);
    const scope = isSingle && machine.isFree ? machine.scopeOf(fault) : machine.whole;
    const eliminate = () => eliminatePairs(new Product(this.#space, fault, start, scope));
    if (!isSingle && this.#mayStartAnywhere) {
      // The pair that is left is equivalent, and the machines might have powered up in it.
      const test = eliminate();
      return test === undefined ? UNTESTABLE : detected(test, false);
    }
    // One pair that cannot be told apart is proof enough, and it is cheap to try equal states.
    const product = new Product(this.#space, fault, isSingle ? start : onePairOf(start), scope);
    const { test, isExact } = product.shortestFrom(product.start);
    if (isExact && test === undefined) return UNTESTABLE;
    if (isExact && test !== undefined && isSingle) return detected(test, true);
    return { status: "inexact", test: isSingle || test === undefined ? test : eliminate() };
  }

  /** The exact search, which follows each branch of the faulty machine. `inHand` is a test that may not be shortest. */
  #branch(fault: Fault, start: Start, inHand: string[] | undefined, steps: number): SequenceVerdict {
    const product = new BranchingProduct(this.#space, fault);
    const toBeat = isSinglePair(start) ? (inHand?.length ?? Infinity) : Infinity;
    const isRefuted = product.leastLength(product.uncertaintyAt(onePairOf(start)).alike, toBeat) >= toBeat;
    const found = isRefuted
      ? "none"
      : searchSets(product, product.uncertaintyAt(start), toBeat - 1, steps / STEPS_A_MOVE);
    if (found === "stuck") return { status: "unknown", reason: "steps" };
    const test = found === "none" ? inHand : found;
    return test === undefined ? UNTESTABLE : detected(test, true);
  }

  /** What is known at the start, and exactly what a vector makes of it. */
  #follow(fault: Fault, start: Start) {
    if (this.#machine.isFree) {
      const product = new Product(this.#space, fault, start, this.#machine.whole);
      return {
        known: uncertaintyAtStart(product),
        after: (known: Uncertainty, vector: string) => after(product, known, vector),
      };
    }
    const product = new BranchingProduct(this.#space, fault);
    const known = product.uncertaintyAt(start);
    return { known: fault === NONE ? { ...known, alike: FALSE } : known, after: product.after.bind(product) };
  }

  /** The number of vectors after which the good machine is in one known state, or 0 if it never is. */
  #homingIn(start: Start, sequence: readonly string[]): number {
    const space = this.#space;
    const bits = space.state(Copy.Good).one.subarray(0, this.#machine.flipFlops.length);
    const isHome = (set: Edge) => bits.every((bit) => !space.meet(set, bit) || !space.meet(set, bit ^ 1));
    const product = new BranchingProduct(space, NONE);
    let known = { ...product.uncertaintyAt(start), alike: FALSE };
    for (const [count, vector] of sequence.entries()) {
      if (isHome(known.all)) return count;
      known = product.after(known, vector) ?? known;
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

const UNTESTABLE = { status: "untestable" } as const;

function detected(sequence: string[], shortest: boolean): SequenceVerdict {
  return { status: "detected", sequence, shortest, homing: 0 };
}

function isSinglePair({ good, faulty }: Start): boolean {
  return !(good + faulty).includes("-");
}

function onePairOf({ good, faulty }: Start): Start {
  return { good: good.replace(/[-X]/g, "0"), faulty: faulty.replace(/[-X]/g, "0") };
}
