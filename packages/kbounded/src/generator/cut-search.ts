// Fujiwara, "On the computational complexity of fault detection problems for combinational logic circuits",
// theorem 9: each cut line takes the values 0, 1, D and D' in turn, and the tables solve the forest that is left.
import type { Net, SearchBudget, SearchEffort, Verdict } from "@symatpg/circuit";
import type { BlockGraph } from "./blocks.ts";
import { type FourValuedTables, faultyOf, goodOf, type Pair, pairOf, type Solution } from "./four-valued.ts";
import type { Stuck } from "./narrow-circuit.ts";

/** A cut line that is held, and the values that it has yet to take. */
interface Decision {
  readonly net: Net;
  readonly untried: Pair[];
}

/**
 * A line is held only once a solution gives its two ends different values, and where the forest has no solution
 * the lines still free are not tried. So the 4^k2 cases are a bound that is seldom reached.
 */
export function enumerateCutLines(
  graph: BlockGraph,
  tables: FourValuedTables,
  faults: readonly Stuck[],
  budget: SearchBudget,
): Verdict & SearchEffort {
  const effort = { decisions: 0, backtracks: 0 };
  const decisions: Decision[] = [];
  tables.inject(faults);
  for (;;) {
    const solution = tables.solve(budget.isOutOfTime);
    if (solution === "time") return { status: "unknown", reason: "time", ...effort };
    if (solution === "none") {
      while (decisions.at(-1)?.untried.length === 0) tables.hold(decisions.splice(-1)[0].net, undefined);
      if (decisions.length === 0) return { status: "redundant", ...effort };
      if (effort.backtracks === budget.backtracks)
        return { status: "unknown", reason: "backtracks", ...effort };
      effort.backtracks++;
    } else {
      const found = trace(graph, tables, solution);
      if (typeof found === "string") return { status: "detected", cube: found, ...effort };
      effort.decisions++;
      decisions.push(found);
    }
    const { net, untried } = decisions[decisions.length - 1];
    tables.hold(net, untried.shift());
  }
}

/**
 * Walks back from the output that shows the fault. It gives a cut line whose ends disagree, or else the test.
 * A line that is read as D or D' goes first, since the solution rests on it, and then the one nearest the inputs.
 */
function trace(graph: BlockGraph, tables: FourValuedTables, solution: Solution): Decision | string {
  const { netlist, blocks, blockOf, isCut } = graph;
  const { inputCount, pinStart, pinNet } = netlist;
  function readBy(gate: Net, net: Net): Pair {
    const place = blocks[blockOf[gate]].inputs.indexOf(net);
    const row = solution.rows[blockOf[gate]];
    return pairOf((goodOf(row) >> place) & 1, (faultyOf(row) >> place) & 1);
  }

  const cube = new Array<string | number>(inputCount).fill("-");
  const isInCone = new Uint8Array(netlist.netCount);
  isInCone[solution.output] = 1;
  let disagreement: Decision | undefined;
  let bestRank = Infinity;
  for (let gate = solution.output; gate >= 0; gate--) {
    if (!isInCone[gate]) continue;
    if (gate < inputCount) cube[gate] = goodOf(readBy(gate, gate));
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const net = pinNet[pin];
      isInCone[net] = 1;
      if (!isCut[net] || blockOf[net] === blockOf[gate]) continue;
      const read = readBy(gate, net);
      if (read === tables.drivenValue(net, solution)) continue;
      const rank = goodOf(read) === faultyOf(read) ? netlist.netCount + net : net;
      if (rank >= bestRank) continue;
      bestRank = rank;
      disagreement = { net, untried: [...new Set([read, ...tables.valuesOf(net)])] };
    }
  }
  return disagreement ?? cube.join("");
}
