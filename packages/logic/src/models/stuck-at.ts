import { equivalenceRepresentatives, type Fault, lineOf, stuckValueOf } from "@symatpg/circuit";
import type { Changes } from "../copy.ts";
import type { FaultModelDefinition } from "./model.ts";

/** `LINE/0` and `LINE/1` hold a line at that value, which inverts it wherever it should have the other. */
export const stuckAt: FaultModelDefinition = {
  frames: 1,
  nameOf: (circuit, fault) => circuit.faultName(fault),
  find: (circuit, name) => circuit.findFault(name),
  representativesOf: ({ netlist, lineTable }) => equivalenceRepresentatives(netlist, lineTable),
  effectsOf(good, fault) {
    const line = lineOf(fault);
    return [{ line, condition: good.valueOf(line) ^ stuckValueOf(fault) }];
  },
};

/** What stuck-at faults that are present at once do to a copy of the circuit. */
export function sticking(faults: readonly Fault[]): Changes {
  return new Map(faults.map((fault) => [lineOf(fault), () => stuckValueOf(fault)]));
}
