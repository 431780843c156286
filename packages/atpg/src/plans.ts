// The orders in which compaction takes up the faults.

import { assignDuties, type Duty } from "./duties.ts";
import type { Workshop } from "./workshop.ts";

/** How a set is to be rebuilt. Doing each duty in turn, as far as it is still owed, detects every fault again. */
export interface Plan {
  readonly duties: readonly Duty[];
  /** Whether a duty's pattern is only the last resort, if a new search for its one fault fails. */
  readonly startsAfresh: boolean;
  /** In the order in which they are offered a cube's open inputs. */
  readonly faults: Int32Array;
  /** For each fault of the circuit, the detections that it must have again. */
  readonly need: Int32Array;
  /** For each fault of the circuit, what it is worth to detect it by chance. */
  readonly weights: Float32Array;
}

/** A fault that so many patterns detect counts as easy. */
const EASY_AT_FIRST = 64;
const EASY_LATER = 4;

/** Builds a pattern around each fault in turn, the hardest first. The easy ones are mostly detected on the way. */
export async function planHardestFirst(
  shop: Workshop,
  patterns: readonly string[],
  targets: Int32Array,
): Promise<Plan> {
  const { counts } = await shop.grade(patterns, targets, shop.detections - 1 + EASY_AT_FIRST);
  const faults = sortedBy(targets, counts);
  const assigned = await assignDuties(shop, patterns, faults);
  const witnesses = new Map<number, Duty[]>(Array.from(faults, (fault) => [fault, []]));
  for (const { pattern, faults: owed } of assigned.duties) {
    for (const fault of owed) witnesses.get(fault)?.push({ pattern, faults: [fault], later: [0] });
  }
  const duties = [...witnesses.values()].flat();
  return { duties, startsAfresh: true, faults, need: assigned.counts, weights: weigh(shop, targets, counts) };
}

/**
 * Goes through the patterns, those with the most essential faults first. Each keeps only what it must, and takes on
 * the essential faults of the last ones, which then fall away. Compare the essential fault reduction of Hamzaoglu and
 * Patel, "Test Set Compaction Algorithms for Combinational Circuits".
 */
export async function planAbsorption(
  shop: Workshop,
  patterns: readonly string[],
  targets: Int32Array,
): Promise<Plan> {
  const { counts, first } = await shop.grade(patterns, targets, shop.detections - 1 + EASY_LATER);
  const essentials = new Float64Array(patterns.length).map(() => shop.random.fraction());
  for (let k = 0; k < targets.length; k++) if (counts[k] <= shop.detections) essentials[first[k]]++;
  const order = [...patterns.keys()].sort((a, b) => essentials[b] - essentials[a]);
  const place = new Int32Array(patterns.length);
  for (const [k, index] of order.entries()) place[index] = k;
  const keys = counts.map((count, k) =>
    count <= shop.detections ? patterns.length - place[first[k]] : patterns.length + count,
  );
  const faults = sortedBy(targets, keys);
  const { duties, counts: need } = await assignDuties(
    shop,
    order.map((index) => patterns[index]),
    faults,
  );
  return { duties, startsAfresh: false, faults, need, weights: weigh(shop, targets, counts) };
}

/** A stable sort by small whole numbers. */
function sortedBy(faults: Int32Array, keys: Float64Array): Int32Array {
  const starts = new Int32Array(keys.reduce((most, key) => Math.max(most, key), 0) + 2);
  for (const key of keys) starts[key + 1]++;
  for (let key = 1; key < starts.length; key++) starts[key] += starts[key - 1];
  const sorted = new Int32Array(faults.length);
  for (let k = 0; k < faults.length; k++) sorted[starts[keys[k]]++] = faults[k];
  return sorted;
}

function weigh({ circuit }: Workshop, faults: Int32Array, counts: Float64Array): Float32Array {
  const weights = new Float32Array(2 * circuit.lineTable.count);
  for (let k = 0; k < faults.length; k++) weights[faults[k]] = 1 / (counts[k] * counts[k]);
  return weights;
}
