import type { Circuit, Line } from "@symatpg/circuit";
import type { Wiring } from "../copy.ts";
import type { Term, Terms } from "../terms.ts";

/** How a circuit is tested, whatever its faults are. */
export interface TestContext {
  /** The vectors that one test applies in turn. The outputs are observed under the last. */
  readonly frames: number;
}

/** The good circuit under a test. */
export interface GoodValues {
  readonly terms: Terms;
  /** The condition that the line is 1 under the last vector, or so many vectors before it. */
  valueOf(line: Line, framesBefore?: number): Term;
}

/** Under `condition`, the fault inverts `line`. That is detected if the line is observable. */
export interface Effect {
  readonly line: Line;
  readonly condition: Term;
}

/** A kind of fault. The faults of a circuit are numbered from 0, and only their model knows what a number means. */
export interface FaultModelDefinition {
  /** The vectors that it takes to detect a fault. */
  readonly frames: number;
  nameOf(circuit: Circuit, fault: number): string;
  /** The fault of that name. If there is none, it throws an `InputError`. */
  find(circuit: Circuit, name: string): number;
  /** For each of the circuit's faults, one with the same tests that stands for its class. */
  representativesOf(circuit: Wiring): Int32Array;
  /** All that the fault does. No two of the conditions hold at once, and most models have only one. */
  effectsOf(good: GoodValues, fault: number): Effect[];
}
