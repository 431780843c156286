import { type Engine, siteOf, twoInputGraph } from "@symatpg/circuit";
import { CubeSearch, WHOLE_CONE } from "@symatpg/structural";
import { Columns } from "./columns.ts";

/** The search of `atpg`, which learns from its conflicts. It does not look at the time, so it needs a limit of them. */
export const learningEngine: Engine = {
  name: "learning",
  prepare({ netlist, lineTable }) {
    const graph = twoInputGraph(netlist, lineTable);
    const search = new CubeSearch(graph);
    const columns = new Columns(netlist.inputCount, false);
    return {
      generate(fault, { backtracks: conflicts = 0 }) {
        const found = search.findTest(siteOf(graph, fault), { conflicts, coneSize: WHOLE_CONE });
        if (found === "impossible") return { status: "redundant" };
        if (found === "unknown") return { status: "unknown", reason: "backtracks" };
        return { status: "detected", cube: columns.spellCube(found) };
      },
    };
  },
};
