// Waicukauski, Lindbloom, Rosen and Iyengar, "Transition Fault Simulation".
import { lineOf, siteOf, stuckValueOf, twoInputGraph } from "@symatpg/circuit";
import { not } from "../terms.ts";
import type { FaultModelDefinition } from "./model.ts";
import { stuckAt } from "./stuck-at.ts";

/**
 * `LINE/0` is slow to rise, and `LINE/1` slow to fall: under the second vector the line keeps the value that the first
 * gave it. Each has the name and number of the stuck-at fault that it then acts as.
 */
export const transition: FaultModelDefinition = {
  ...stuckAt,
  frames: 2,

  /** They are equivalent only along a chain of buffers and inverters, where they share a site. */
  representativesOf({ netlist, lineTable }) {
    const graph = twoInputGraph(netlist, lineTable);
    const atSite = new Int32Array(8 * graph.nodeCount);
    const sites = new Int32Array(lineTable.faultCount).map((_, fault) => siteOf(graph, fault));
    for (let fault = 0; fault < sites.length; fault++) atSite[sites[fault]] = fault;
    return sites.map((site) => atSite[site]);
  },

  effectsOf(good, fault) {
    const line = lineOf(fault);
    const [before, after] = [1, 0].map(
      (framesBefore) => good.valueOf(line, framesBefore) ^ stuckValueOf(fault),
    );
    return [{ line, condition: good.terms.and(not(before), after) }];
  },
};
