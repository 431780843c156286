// Weighs the cubes that were drawn, and moves the coins towards the shares that the tests show.

import { alive } from "./implication";
import {
  biasOf,
  creditOf,
  firstGate,
  firstNode,
  hasCoin,
  headsOf,
  holds,
  NODE_BYTES,
  nodeEnd,
  not,
  setBias,
  setCredit,
  tossedOf,
  weightOf,
} from "./network";
import { multiplyWhere, sumWhere } from "./rows";

/** A gate's coin changes once its share of heads is off its bias by so many standard deviations. */
const DEVIATIONS: f64 = 2;
/** Neither side of a coin that has learnt gets less. */
const LEAST_BIAS = 0.02;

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

/** `credits` has a float for each vector: how many tests it counts for. Inputs keep their coins, or they would hide the tests not yet seen. */
export function learn(credits: i32): void {
  for (let node = firstGate; node < nodeEnd; node += NODE_BYTES) {
    const row = v128.and(alive, tossedOf(node));
    if (!v128.any_true(row)) continue;
    const heads = creditOf(node) + sumWhere(credits, v128.and(row, holds(headsOf(node))));
    const tails = creditOf(not(node)) + sumWhere(credits, v128.andnot(row, holds(headsOf(node))));
    const bias = biasOf(node);
    const total = heads + tails;
    const isOff = abs(heads - bias * total) > DEVIATIONS * sqrt(total * bias * (1 - bias));
    if (isOff) setBias(node, min(max((heads + 2 * bias) / (total + 2), LEAST_BIAS), 1 - LEAST_BIAS));
    setCredit(node, isOff ? 0 : heads);
    setCredit(not(node), isOff ? 0 : tails);
  }
}
