// Weighs the cubes that were drawn.

import { alive } from "./implication";
import {
  biasOf,
  firstGate,
  firstNode,
  hasCoin,
  headsOf,
  holds,
  NODE_BYTES,
  nodeEnd,
  not,
  tossedOf,
  weightOf,
} from "./network";
import { multiplyWhere } from "./rows";

/** Writes a float for each vector: its cube's probability over that of its tosses, or 0 if it is dead. */
export function writeWeights(weights: i32): void {
  for (let k = 0; k < 128; k++) store<f64>(weights + 8 * k, 1);
  multiplyWhere(weights, v128.not(alive), 0);
  for (let node = nodeEnd - NODE_BYTES; node >= firstNode; node -= NODE_BYTES) {
    if (!hasCoin(node)) continue;
    const isInput = node < firstGate;
    const heads = v128.and(alive, holds(headsOf(node)));
    const tails = v128.and(alive, holds(not(headsOf(node))));
    const ofHeads = isInput ? weightOf(node) : 1;
    const ofTails = isInput ? 1 - weightOf(node) : 1;
    multiplyWhere(weights, v128.and(heads, tossedOf(node)), ofHeads / biasOf(node));
    multiplyWhere(weights, v128.and(tails, tossedOf(node)), ofTails / (1 - biasOf(node)));
    multiplyWhere(weights, v128.andnot(heads, tossedOf(node)), ofHeads);
    multiplyWhere(weights, v128.andnot(tails, tossedOf(node)), ofTails);
  }
}
