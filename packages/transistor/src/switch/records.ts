import type { SwitchState } from "./behaviour.ts";
import type { Symptom } from "./recipes.ts";

/** What an output of the good network does. The counts are of vectors, and add up to all of them. */
export interface SwitchOutput {
  readonly output: string;
  /** Where it is 1, as an irredundant sum of products, or null if that would be too long. */
  readonly formula: string | null;
  readonly ones: bigint;
  readonly zeros: bigint;
  readonly floating: bigint;
  readonly fighting: bigint;
  /** It hangs on a switch whose control floats or fights. */
  readonly unknown: bigint;
  /** Where it floats and where it fights, as formulas like `formula`. */
  readonly floatsWhen: string | null;
  readonly fightsWhen: string | null;
}

export interface SwitchFaultTests {
  readonly fault: string;
  /** `redundant` is proved for sequences of any length. `unknown` means that the search gave up. */
  readonly status: "testable" | "redundant" | "unknown";
  /** How many vectors show the fault, alone or as the last of a test of several. Null if they were not counted. */
  readonly tests: bigint | null;
  readonly by: Symptom | null;
  /** One test: a vector, or several to apply in order. Every test of this fault is as long. */
  readonly example: readonly string[];
  /** The vectors that `tests` counts, as disjoint cubes. */
  readonly cubes: readonly string[];
  /** For tests of several vectors. A recipe has a list of cubes for each; any choice from them is a test. */
  readonly recipes: readonly (readonly (readonly string[])[])[];
  /** Whether the lists are incomplete: `limit` cut one short, or only some tests were found. */
  readonly truncated: boolean;
  /** Pairs that rely on the charges of other nodes too were not sought, so `tests` is a lower bound. */
  readonly mayHaveMore?: true;
}

/** One vector of a test sequence, and the faults whose test ends with it. */
export interface TestStep {
  readonly vector: string;
  /** The good outputs, with `-` for one that is not to be compared. */
  readonly response: string;
  /** The faults that make an output wrong. */
  readonly voltage: readonly string[];
  /** The faults that make the supply current rise. */
  readonly current: readonly string[];
}

export interface SwitchFindings {
  /** Empty if a budget ran out before the good network had settled. */
  readonly functions: readonly SwitchOutput[];
  /** With state of the kind `feedback`, no fault is analysed. */
  readonly state: SwitchState | null;
  /** The number of vectors under which the good network may draw current. */
  readonly drawsCurrent: bigint | null;
  readonly faults: readonly SwitchFaultTests[];
  /** A short sequence with a test of every testable fault. Keep its order if some fault needs several vectors. */
  readonly steps: readonly TestStep[];
}
