// One pass of dynamic compaction, after Goel and Rosales, "Test Generation and Dynamic Compaction of Tests": the inputs
// that a test leaves open are spent on further faults.

import type { Fault } from "@symatpg/circuit";
import type { SearchLimits } from "@symatpg/structural";
import { onlyLane } from "./block.ts";
import { Ledger } from "./ledger.ts";
import type { Plan } from "./plans.ts";
import { applyVariants, bestVariant } from "./variants.ts";
import type { Workshop } from "./workshop.ts";

const PRIMARY: SearchLimits = { conflicts: 30, coneSize: 256 };
/** There are always other faults to try, so a further fault gets little effort. */
const SECONDARY: SearchLimits = { conflicts: 2, coneSize: 32 };
/** A cube is finished when this much work has added nothing to it: so many steps, and so many more for each node. */
const PATIENCE = 5000;
const PATIENCE_A_NODE = 0.5;

/** The new patterns, or nothing if the job was stopped. */
export async function rebuild(shop: Workshop, plan: Plan): Promise<string[] | undefined> {
  const { block, simulator } = shop;
  const ledger = new Ledger(plan.faults, plan.need);
  const made = new Set<string>();
  // In an n-detect set, a new pattern that equals a later duty's own would be counted twice.
  const reserved = new Set(shop.detections > 1 ? plan.duties.map(({ pattern }) => pattern) : []);
  for (const duty of plan.duties) {
    const owed = duty.faults.filter((fault, k) => ledger.need[fault] > duty.later[k]);
    if (owed.length === 0) continue;
    if (!(await shop.pacer.mayGoOn())) return undefined;
    beginCube(shop, owed, duty.pattern, plan.startsAfresh);
    addSecondaries(shop, ledger.live);
    applyVariants(shop, shop.builder.literals);
    const rows = await shop.detect(ledger.live);
    const lane = bestVariant(rows, ledger.live, new Set(owed), plan.weights);
    const pattern = block.patternAt(lane);
    if (!reserved.has(pattern) && !made.has(pattern)) {
      made.add(pattern);
      ledger.credit(rows, onlyLane(lane));
    } else if (!made.has(duty.pattern)) {
      made.add(duty.pattern);
      simulator.apply([duty.pattern]);
      ledger.credit(await shop.detect(ledger.live), onlyLane(0));
    }
  }
  return [...made];
}

/** Starts a cube that detects the faults owed, as `witness` does. */
function beginCube({ builder }: Workshop, owed: readonly Fault[], witness: string, isAfresh: boolean): void {
  builder.clear();
  builder.measureCosts();
  const found = isAfresh ? builder.find(owed[0], PRIMARY) : "unknown";
  if (typeof found !== "string") builder.extend(found);
  else builder.relax(witness, owed);
}

function addSecondaries({ builder, graph, columns }: Workshop, faults: Int32Array): void {
  const patience = PATIENCE + PATIENCE_A_NODE * graph.nodeCount;
  builder.measureCosts();
  let lastGain = builder.work;
  for (let k = 0; k < faults.length && builder.literals.length < columns.count; k++) {
    const found = builder.find(faults[k], SECONDARY);
    if (typeof found !== "string" && found.length > 0) {
      builder.extend(found);
      builder.refreshCosts();
      lastGain = builder.work;
    } else if (k % 16 === 0 && builder.work - lastGain > patience) return;
  }
}
