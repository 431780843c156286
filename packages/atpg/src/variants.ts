// The simulator is as quick for a whole block as for one pattern, so each cube is turned into a block of variants, and
// the best of them is kept. Some only fill the cube differently. The others also invert a few inputs that it sets:
// where every test sets nearly all inputs, as in XOR trees and multipliers, that is the only way to a better pattern.

import type { Fault } from "@symatpg/circuit";
import type { Literals } from "@symatpg/structural";
import { BLOCK_SIZE, firstLanes, ROW_WORDS } from "./block.ts";
import type { Workshop } from "./workshop.ts";

const UNCHANGED_LANES = 32;
const MOST_INVERSIONS = 6;

/** Leaves the variants in the block and in the simulator. */
export function applyVariants({ block, random, simulator }: Workshop, cube: Literals): void {
  block.merge(cube, BLOCK_SIZE);
  block.fill(random);
  block.clear();
  for (let lane = UNCHANGED_LANES; lane < BLOCK_SIZE && cube.length > 0; lane++) {
    for (let count = random.below(MOST_INVERSIONS); count >= 0; count--)
      block.invert(random.pick(cube) >> 1, lane);
  }
  simulator.applyRows(block.rows);
}

/** Of the lanes that detect all the faults owed, that which detects the greatest weight. `rows` has one for each of `faults`. */
export function bestVariant(
  rows: Int32Array,
  faults: Int32Array,
  owed: ReadonlySet<Fault>,
  weights: Float32Array,
): number {
  const admitted = firstLanes(BLOCK_SIZE);
  for (let k = 0; k < faults.length; k++) {
    if (!owed.has(faults[k])) continue;
    for (let word = 0; word < ROW_WORDS; word++) admitted[word] &= rows[k * ROW_WORDS + word];
  }
  const scores = new Float64Array(BLOCK_SIZE);
  for (let word = 0; word < ROW_WORDS; word++) {
    for (let k = 0; k < faults.length; k++) {
      for (let bits = rows[k * ROW_WORDS + word] & admitted[word]; bits !== 0; bits &= bits - 1)
        scores[32 * word + 31 - Math.clz32(bits & -bits)] += weights[faults[k]];
    }
  }
  // A tie goes to a changed lane, so that the next pass starts somewhere new.
  return scores.lastIndexOf(Math.max(...scores));
}
