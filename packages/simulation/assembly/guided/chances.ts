// Finds the rare values, and gives each coin its bias. All of it only guides the draws, so it may be rough.

import {
  biasOf,
  chanceOf,
  firstGate,
  firstNode,
  holds,
  isKnown,
  isXor,
  Literal,
  leftOf,
  NODE_BYTES,
  Node,
  nodeEnd,
  nodeOf,
  not,
  onesOf,
  rightOf,
  setBias,
  setChances,
  setOnes,
  setRare,
  setTossed,
  tossedOf,
  weightOf,
} from "./network";
import { randomRow, sizeOf } from "./rows";

const ROWS = 4;
const VECTORS = f64(128 * ROWS);
/** A value that is seen less often gets its chance from those of the operands. */
const FEW: f64 = 4;
/** Each way to a rare value is tried at least so often, as the chances can be far off. */
const LEAST_BIAS = 0.15;
/** A way that is this unlikely gets a coin even if the other is common, as the requirements may close that one. */
const RARE_WAY = 0.002;
/** Keeps a quotient of two chances defined. */
const TINY = 1e-300;

/** To be called when the requirements have been propagated. A value is rare if its chance is below `rareChance`. */
export function measureChances(rareChance: f64): void {
  for (let input = firstNode; input < firstGate; input += NODE_BYTES) setBias(input, weightOf(input));
  for (let row = 0; row < ROWS; row++) countOnes();
  for (let node = firstNode; node < nodeEnd; node += NODE_BYTES) {
    if (node < firstGate) setChances(node, weightOf(node), 1 - weightOf(node));
    else measureGate(node, rareChance);
    if (v128.any_true(holds(node))) setChances(node, 1, 0);
    if (v128.any_true(holds(not(node)))) setChances(node, 0, 1);
  }
}

/** Simulates random vectors, in which the known nodes keep their values. The rows of tosses are free for it. */
function countOnes(): void {
  for (let node = firstNode; node < nodeEnd; node += NODE_BYTES) {
    let row: v128;
    if (node < firstGate) row = randomRow(biasOf(node));
    else if (isXor(node)) row = v128.xor(simulated(leftOf(node)), simulated(rightOf(node)));
    else row = v128.and(simulated(leftOf(node)), simulated(rightOf(node)));
    row = v128.bitselect(holds(node), row, isKnown(node));
    setTossed(node, row);
    setOnes(node, onesOf(node) + f64(sizeOf(row)));
  }
}

function simulated(literal: Literal): v128 {
  return v128.xor(tossedOf(nodeOf(literal)), i32x4.splat(-i32(literal !== nodeOf(literal))));
}

function measureGate(gate: Node, rareChance: f64): void {
  const a = leftOf(gate);
  const b = rightOf(gate);
  const xor = isXor(gate);
  // The chances of the gate's values, split by the value of its left operand.
  const oneByHeads = chanceOf(a) * chanceOf(xor ? not(b) : b);
  const oneByTails = xor ? chanceOf(not(a)) * chanceOf(b) : 0;
  const zeroByHeads = chanceOf(a) * chanceOf(xor ? b : not(b));
  const zeroByTails = chanceOf(not(a)) * (xor ? chanceOf(not(b)) : 1);
  const one = oneByHeads + oneByTails + TINY;
  const zero = zeroByHeads + zeroByTails + TINY;
  const hasRareWay = !xor && min(chanceOf(not(a)), chanceOf(not(b))) < RARE_WAY;
  const isZeroRare = zero < rareChance || hasRareWay;
  if (isZeroRare || (xor && one < rareChance)) {
    setRare(gate, isZeroRare ? not(gate) : gate);
    const bias = isZeroRare ? zeroByHeads / zero : oneByHeads / one;
    setBias(gate, min(max(bias, LEAST_BIAS), 1 - LEAST_BIAS));
  }
  if (a === not(b) && !xor) {
    // This gate is there for its coin, which splits the tests by a control line.
    setRare(gate, not(gate));
    setBias(gate, min(max(chanceOf(a), LEAST_BIAS), 1 - LEAST_BIAS));
  }
  const seen = onesOf(gate) / VECTORS;
  const few = FEW / VECTORS;
  if (min(seen, 1 - seen) >= few) setChances(gate, seen, 1 - seen);
  else if (xor) setChances(gate, one, zero);
  else if (seen < few) setChances(gate, min(one, few), 1 - min(one, few));
  else setChances(gate, 1 - min(zero, few), min(zero, few));
}
