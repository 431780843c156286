import { type Circuit, equivalenceRepresentatives, siteOf, twoInputGraph } from "@symatpg/circuit";
import type { FaultModel } from "./options.ts";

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
  model: FaultModel,
): Targets {
  const { netlist, lineTable } = circuit;
  const representative =
    model === "transition" ? alongBuffers(circuit) : equivalenceRepresentatives(netlist, lineTable);
  const wanted =
    names === undefined
      ? representative.map((_, fault) => fault)
      : Int32Array.from(new Set(names.map((name) => circuit.findFault(name))));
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

/** Transition faults are equivalent only along a chain of buffers and inverters, where they share a site. */
function alongBuffers({ netlist, lineTable }: Circuit): Int32Array {
  const graph = twoInputGraph(netlist, lineTable);
  const atSite = new Int32Array(8 * graph.nodeCount);
  const sites = new Int32Array(2 * lineTable.count).map((_, fault) => siteOf(graph, fault));
  for (let fault = 0; fault < sites.length; fault++) atSite[sites[fault]] = fault;
  return sites.map((site) => atSite[site]);
}
