import type { SwitchNetwork } from "@symatpg/circuit";
import type { DualOffer, OccurrenceTests } from "../cmos/records.ts";
import type { CmosSequence } from "../cmos/sequence.ts";

/** How the sequence does on the stuck-at faults of the circuit as it was given. */
export interface StuckAtCheck {
  readonly faults: number;
  /** `testable` marks a fault that has a test, for which Kim's claim fails. */
  readonly missed: readonly {
    readonly fault: string;
    readonly status: "testable" | "redundant" | "unknown";
  }[];
}

export interface CmosFindings extends CmosSequence {
  /** One for each occurrence of an input, in the order of the equations. */
  readonly literals: readonly OccurrenceTests[];
  /** The same for the variables that are other stages' outputs. Each lists its unit of the compact set. */
  readonly internal: readonly OccurrenceTests[];
  /** The compact set. `steps` applies it. */
  readonly units: readonly (readonly [string, string])[];
  readonly duals: readonly DualOffer[];
  readonly stuckAt: StuckAtCheck;
  /** The transistor circuit, which `writeSpice` and `analyzeSwitches` take. Its last inputs are the clocks. */
  readonly network: SwitchNetwork;
}
