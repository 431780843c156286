import type { Fault, Lines, Net, Netlist } from "@symatpg/circuit";
import { countTerms, DetectionCounter, type TermProgram, VECTORS_A_ROW } from "@symatpg/simulation";
import type { Stride } from "./checkpoint-entries.ts";

/** The vectors over `inputs` whose numbers lie from `from` up to `to`. The first input is the lowest digit. */
export interface SweepTask {
  readonly faults: readonly Fault[];
  readonly inputs: readonly Net[];
  /** The faults' terms, if those are cheaper to evaluate than faulty circuits. */
  readonly program: TermProgram | undefined;
  readonly from: number;
  readonly to: number;
}

/** A thread's handler of sweeps. Its stride falls short of the task only when time is out. */
export function sweeper(
  { netlist, lines }: { readonly netlist: Netlist; readonly lines: Lines },
  isOutOfTime: () => boolean,
): (task: SweepTask) => Stride {
  let simulator: DetectionCounter | undefined;
  const count = ({ faults, inputs, program, from, to }: SweepTask) => {
    // A run that stopped while simulating can leave a part of a row.
    if (program && from % VECTORS_A_ROW === 0 && to % VECTORS_A_ROW === 0)
      return countTerms(program, from, to, isOutOfTime);
    simulator ??= new DetectionCounter(netlist, lines);
    return simulator.countExhaustive(faults, inputs, { from, to, isOutOfTime });
  };
  return (task) => {
    const { counts, vectors } = count(task);
    return { from: task.from, to: task.from + vectors, counts };
  };
}
