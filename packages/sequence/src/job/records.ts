import type { JobOptions, Stopped } from "@symatpg/jobs";

export interface SequenceOptions extends JobOptions {
  /** Where both machines begin: in the reset state, or each in any state. Default: `reset`. */
  readonly from?: "reset" | "unknown" | undefined;
  /** Default: every uncollapsed fault. */
  readonly faults?: readonly string[] | undefined;
}

export interface SequenceFault {
  readonly fault: string;
  /** `untestable` is proved: no sequence exists. `unknown` means that none was found within the budget. */
  readonly status: "detected" | "untestable" | "unknown";
  /** Vectors over the real inputs. The outputs are read after each, and a clock comes before the next. */
  readonly sequence: readonly string[] | null;
  /** How many of the first vectors are the homing sequence. */
  readonly homing: number | null;
  readonly clocks: number | null;
  /** No shorter sequence exists. */
  readonly shortest: boolean;
}

/** What both kinds of result have. */
export interface SequenceRun {
  readonly circuit: string;
  readonly from: "reset" | "unknown";
  /** The real inputs and outputs. */
  readonly inputs: readonly string[];
  readonly outputs: readonly string[];
  /** Null without flip-flops. A clock input keeps its column in the vectors, but its value is not read. */
  readonly clock: { readonly input: string | null; readonly edge: "rising" | "falling" } | null;
  /** One sequence, applied with no reset on the way, and the good responses. A `-` depends on the start state. */
  readonly patterns: readonly string[];
  readonly responses: readonly string[];
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

export interface Sequences extends SequenceRun {
  readonly faults: SequenceFault[];
  /** The faults that have a test, but that `patterns` is not shown to detect. */
  readonly missed: string[];
}

export interface GradedFault {
  readonly fault: string;
  /** Null if the budget ran out. */
  readonly detected: boolean | null;
  /** The index of a vector by which it is detected. From a known state that is the first, unless the job was stopped. */
  readonly at: number | null;
}

export interface SequenceGrades extends SequenceRun {
  readonly faults: GradedFault[];
}
