import { allPowered, type Circuit, type Fault } from "@symatpg/circuit";
import type { Ending } from "@symatpg/jobs";
import type { DiagnosisJobOptions } from "./records.ts";
import { refineAll } from "./refinement.ts";
import { GOOD, Workbench } from "./workbench.ts";

/** Faults that are proved to give the same response to every vector. */
export interface FaultClass {
  readonly faults: string[];
  /** The same faults, by the classes of gate-level collapsing. */
  readonly structural: string[][];
  /** They are proved to respond as the good circuit does. */
  readonly redundant: boolean;
}

export interface FaultClasses extends Ending {
  readonly circuit: string;
  readonly inputs: readonly string[];
  readonly classes: FaultClass[];
  /** A diagnostic set: it tells every two classes apart, and each from the good circuit unless it is redundant. */
  readonly patterns: string[];
  /** The exceptions, if the job stopped: groups of classes, each named by its first fault, or `(good)`. */
  readonly undecided: string[][];
}

/** The functional equivalence classes of a circuit's faults, and a diagnostic set that tells them apart. */
export function faultClasses(circuit: Circuit, options: DiagnosisJobOptions = {}): Promise<FaultClasses> {
  return Workbench.run(circuit, options, {}, async (bench) => {
    const refinement = await refineAll(bench);
    const classOf = new Map<Fault, FaultClass>();
    for (const [leader, leaders] of refinement.classes) {
      const structural = leaders.filter((fault) => fault !== GOOD).map((fault) => bench.namesOf([fault]));
      const faults = structural.length === 1 ? [...structural[0]] : bench.namesOf(leaders);
      if (faults.length > 0) classOf.set(leader, { faults, structural, redundant: leaders.includes(GOOD) });
    }
    const classes = [...classOf.values()];
    const nameOf = (leader: Fault) =>
      leader === GOOD ? "(good)" : (classOf.get(leader) as FaultClass).faults[0];
    const undecided = refinement.groups.map((group) => group.map(nameOf));
    return { inputs: circuit.inputs, classes, patterns: allPowered(circuit, refinement.vectors), undecided };
  });
}
