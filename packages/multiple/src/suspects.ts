import { type Fault, lineOf } from "@symatpg/circuit";
import type { Context } from "./context.ts";
import { coneOf, Faults, PatternCopies } from "./copies.ts";
import { Counter } from "./counter.ts";
import { inBlocks } from "./patterns.ts";

/** What an output may cost for each fault that it might clear. They stay suspects if that is not enough. */
const CONFLICTS_A_FAULT = 40;
/** Once the outputs have cost this much more than the cleared faults were worth, the rest are passed over. */
const MOST_WASTED_CONFLICTS = 30_000;

/**
 * Narrows down the faults that can be part of a combination which passes all the patterns. Such a combination must
 * pass at each output alone, which is a small question, and a fault that is cleared there is left out of all later
 * ones. So the outputs go from the smallest cone to the largest.
 */
export function findSuspects(
  context: Context,
  faults: readonly Fault[],
  { patterns, responses }: { patterns: readonly string[]; responses: readonly string[] },
  maxFaults: number,
): Fault[] {
  const { circuit, allowance } = context;
  const suspects = new Set(faults);
  const shown = faultsShownAt(context, faults, patterns);
  let credit = MOST_WASTED_CONFLICTS;
  const sizes = shown.map((_, column) => {
    context.checkTime();
    return coneOf(circuit.netlist, [column]).length;
  });
  for (const column of [...shown.keys()].sort((a, b) => sizes[a] - sizes[b])) {
    let targets = shown[column].filter((fault) => suspects.has(fault));
    if (targets.length === 0) continue;
    const [effortBefore, suspectsBefore] = [context.effort, suspects.size];
    const cone = coneOf(circuit.netlist, [column]);
    const isInCone = new Set(cone);
    const inside = [...suspects].filter((fault) => isInCone.has(circuit.lineTable.net[lineOf(fault)]));

    const solver = context.createSolver();
    const selectable = Faults.selectable(solver, circuit, inside);
    const { selectorOf } = selectable;
    for (const fault of inside) solver.prefer(-selectorOf(fault));
    solver.addClause([new Counter(solver, inside.map(selectorOf)).atMost(maxFaults)]);
    const copies = new PatternCopies(selectable, [column], cone);
    patterns.forEach((pattern, k) => {
      context.checkTime();
      copies.requirePassing(pattern, responses[k]);
    });

    // Each model shows some targets to be masked at this output. Once there is none, the others are cleared.
    const mostConflicts = CONFLICTS_A_FAULT * targets.length;
    while (targets.length > 0) {
      const some = solver.newVariable();
      solver.addClause([-some, ...targets.map(selectorOf)]);
      const isMasked = context.isSatisfiable(solver, [some], mostConflicts - solver.conflicts);
      if (isMasked === false) for (const fault of targets) suspects.delete(fault);
      targets = isMasked ? targets.filter((fault) => !solver.value(selectorOf(fault))) : [];
    }
    solver.dispose();
    allowance.progress.set([faults.length - suspects.size, faults.length]);
    credit += CONFLICTS_A_FAULT * (suspectsBefore - suspects.size) - (context.effort - effortBefore);
    if (credit < 0) break;
  }
  return [...suspects];
}

/** For each output column, the faults that some pattern shows there when they are alone. */
function faultsShownAt(context: Context, faults: readonly Fault[], patterns: readonly string[]): Fault[][] {
  const { simulator, circuit } = context;
  const shown = Array.from(circuit.netlist.outputs, () => new Set<Fault>());
  for (const _ of inBlocks(context, patterns)) {
    for (const fault of faults) {
      context.checkTime();
      const rows = simulator.differences(fault);
      for (let word = 0; word < rows.length; word++) {
        if (rows[word] !== 0) shown[Math.floor(word / simulator.rowWords)].add(fault);
      }
    }
  }
  return shown.map((set) => [...set]);
}
