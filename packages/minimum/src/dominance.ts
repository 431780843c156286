import {
  type Circuit,
  controllingValueOf,
  equivalenceRepresentatives,
  type Fault,
  faultOn,
  inversionOf,
  NONE,
} from "@symatpg/circuit";

/**
 * Some of the testable faults given, such that a set that detects them detects all. One fault stands for those that
 * are equivalent to it. A fault on a gate's output is left out if one on an input has only tests that are its tests too.
 */
export function withoutDominating({ netlist, lineTable }: Circuit, testable: readonly Fault[]): Fault[] {
  const representative = equivalenceRepresentatives(netlist, lineTable);
  const ofClass = new Map(testable.map((fault) => [representative[fault], fault]));
  const dominating = new Set<Fault>();
  for (let gate = netlist.inputCount; gate < netlist.netCount; gate++) {
    const controlling = controllingValueOf(netlist.gates[gate]);
    if (controlling < 0 || lineTable.ofNet[gate] === NONE) continue;
    const stuck = 1 ^ controlling;
    const output = representative[faultOn(lineTable.ofNet[gate], stuck ^ inversionOf(netlist.gates[gate]))];
    for (const line of lineTable.ofPin.subarray(netlist.pinStart[gate], netlist.pinStart[gate + 1])) {
      const input = line === NONE ? output : representative[faultOn(line, stuck)];
      if (input !== output && ofClass.has(input)) dominating.add(output);
    }
  }
  return [...ofClass].filter(([key]) => !dominating.has(key)).map(([, fault]) => fault);
}
