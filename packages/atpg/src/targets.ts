import type { Circuit } from "@symatpg/circuit";
import type { FaultModelDefinition } from "@symatpg/logic";

/** The faults that a job is asked about, and one fault for each class of them that have the same tests. */
export interface Targets {
  readonly wanted: Int32Array;
  readonly faults: Int32Array;
  /** For each wanted fault, its class's place in `faults`. */
  readonly classes: Int32Array;
}

export function findTargets(
  circuit: Circuit,
  names: readonly string[] | undefined,
  model: FaultModelDefinition,
): Targets {
  const representative = model.representativesOf(circuit);
  const wanted =
    names === undefined
      ? representative.map((_, fault) => fault)
      : Int32Array.from(new Set(names.map((name) => model.find(circuit, name))));
  const place = new Int32Array(representative.length).fill(-1);
  const targets = new Int32Array(wanted.length);
  let count = 0;
  const classes = wanted.map((fault) => {
    const target = representative[fault];
    if (place[target] < 0) {
      place[target] = count;
      targets[count++] = target;
    }
    return place[target];
  });
  return { wanted, faults: targets.subarray(0, count), classes };
}
