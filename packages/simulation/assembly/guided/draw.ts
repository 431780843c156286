// Draws 128 cubes that meet the requirements, by tossing coins and implying what follows, with no backtracking.
//
// Each toss splits the tests that are left into two disjoint sets. So a cube's probability, divided by the probability
// of the tosses that led to it, is an unbiased estimate of the probability of all tests, whatever the biases are. That
// is Knuth's estimate of the size of a search tree. It is best where an input is implied, which costs no toss at all.
//
// The biases do not adapt to the tests that are found. That would be quicker, but it hides the tests not yet seen.

import { dequeue, EMPTY, enqueue } from "../queue";
import { measureChances } from "./chances";
import { alive, commonGates, propagate, rareGates, require, restart, stepsTaken } from "./implication";
import {
  biasOf,
  firstGate,
  headsOf,
  holds,
  indexOf,
  isKnown,
  leftOf,
  Node,
  nodeAt,
  nodeOf,
  not,
  rareOf,
  rightOf,
  setTossed,
  size,
  tossedOf,
} from "./network";
import { randomRow, seedRows, sizeOf } from "./rows";

/** Says false if the requirements contradict each other outright. */
export function prepareDraws(seed: u32, rareChance: f64): bool {
  seedRows(seed);
  restart();
  propagate();
  measureChances(rareChance);
  return v128.any_true(alive);
}

export function beginDraw(): void {
  restart();
}

/** Goes on for about so many steps. Says whether every vector is justified or dead. */
export function continueDraw(steps: f64): bool {
  for (const end = stepsTaken() + steps; stepsTaken() < end; ) {
    propagate();
    if (!v128.any_true(alive)) return true;
    const rare = dequeue(rareGates, 0);
    if (rare !== EMPTY) {
      chooseWay(nodeAt(size - 1 - rare));
      continue;
    }
    const common = dequeue(commonGates, 0);
    if (common === EMPTY) return true;
    tossInputsFor(nodeAt(common));
  }
  return false;
}

export function countAlive(): i32 {
  return sizeOf(alive);
}

function unjustified(gate: Node): v128 {
  const hasOperand = v128.or(isKnown(leftOf(gate)), isKnown(rightOf(gate)));
  return v128.andnot(v128.and(alive, isKnown(gate)), hasOperand);
}

/** Random inputs would nearly always close the first way to a rare value, and so hide all the tests that take it. */
function chooseWay(gate: Node): void {
  toss(gate, v128.and(unjustified(gate), holds(rareOf(gate))));
}

/**
 * Tosses one input in each vector in which the gate is unjustified, and in no other: there it might close a rare way.
 * The shallowest gates come first, so that the inputs which only a deeper one reads are left for it to imply.
 */
function tossInputsFor(gate: Node): void {
  let row = unjustified(gate);
  if (v128.any_true(row)) enqueue(commonGates, indexOf(gate));
  while (v128.any_true(row)) {
    let open = row;
    let node = gate;
    while (node >= firstGate) {
      const openLeft = v128.andnot(open, isKnown(leftOf(node)));
      const goesLeft = v128.any_true(openLeft);
      if (goesLeft) open = openLeft;
      node = nodeOf(goesLeft ? leftOf(node) : rightOf(node));
    }
    toss(node, v128.andnot(open, isKnown(node)));
    row = v128.andnot(row, open);
  }
}

function toss(node: Node, row: v128): void {
  if (!v128.any_true(row)) return;
  const heads = randomRow(biasOf(node));
  setTossed(node, v128.or(tossedOf(node), row));
  require(headsOf(node), v128.and(row, heads));
  require(not(headsOf(node)), v128.andnot(row, heads));
}
