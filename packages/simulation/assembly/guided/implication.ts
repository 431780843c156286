// Implies values forwards and backwards, in all vectors at once. A vector that meets a conflict is dead.

import { dequeue, EMPTY, enqueue, placeQueue, Queue } from "../queue";
import {
  fanoutEnd,
  firstFanout,
  firstGate,
  firstNode,
  holds,
  indexOf,
  isKnown,
  isXor,
  Literal,
  leftOf,
  literalAt,
  NODE_BYTES,
  Node,
  nodeAt,
  nodeEnd,
  nodeOf,
  not,
  queueArea,
  rareOf,
  required,
  requiredEnd,
  rightOf,
  setTossed,
  size,
  weightOf,
} from "./network";

export let alive: v128 = i32x4.splat(0);
/** Gates whose rare value may be unjustified. They are numbered from the end, so that the deepest comes first. */
export let rareGates: Queue = 0;
/** The other gates whose value may be unjustified. */
export let commonGates: Queue = 0;
let pending: Queue = 0;
let steps: f64 = 0;

/** How many gates have been looked at: a clock that runs the same on every machine. */
export function stepsTaken(): f64 {
  return steps;
}

export function keepAlive(row: v128): void {
  alive = v128.and(alive, row);
}

/** Forgets all values, and requires what the network does, and what the weights of 0 and 1 do. */
export function restart(): void {
  pending = placeQueue(queueArea(0), size);
  rareGates = placeQueue(queueArea(1), size);
  commonGates = placeQueue(queueArea(2), size);
  const none = i32x4.splat(0);
  for (let node = firstNode; node < nodeEnd; node += NODE_BYTES) {
    v128.store(node, none);
    v128.store(not(node), none);
    setTossed(node, none);
  }
  alive = v128.not(none);
  for (let input = firstNode; input < firstGate; input += NODE_BYTES) {
    if (weightOf(input) === 0) require(not(input), alive);
    if (weightOf(input) === 1) require(input, alive);
  }
  for (let entry = required; entry < requiredEnd; entry += 4) require(literalAt(entry), alive);
}

/** Gives a literal a value that its operands have yet to justify. */
export function require(literal: Literal, row: v128): void {
  if (!inline.always(assign(literal, row)) || literal < firstGate) return;
  const gate = nodeOf(literal);
  const index = indexOf(gate);
  enqueue(pending, index);
  if (literal === rareOf(gate)) enqueue(rareGates, size - 1 - index);
  else if (literal !== gate || isXor(gate)) enqueue(commonGates, index);
}

/** Says whether that is news in some vector. */
function assign(literal: Literal, row: v128): bool {
  const fresh = v128.andnot(v128.and(row, alive), holds(literal));
  if (!v128.any_true(fresh)) return false;
  v128.store(literal, v128.or(holds(literal), fresh));
  alive = v128.andnot(alive, v128.and(fresh, holds(not(literal))));
  const node = nodeOf(literal);
  for (let entry = firstFanout(node), end = fanoutEnd(node); entry < end; entry += 4)
    inline.always(enqueue(pending, load<i32>(entry)));
  return true;
}

export function propagate(): void {
  let count = 1;
  for (; ; count++) {
    const index = inline.always(dequeue(pending, 0));
    if (index === EMPTY) break;
    inline.always(imply(nodeAt(index)));
  }
  steps += f64(count);
}

function imply(gate: Node): void {
  const a = leftOf(gate);
  const b = rightOf(gate);
  const xor = isXor(gate);
  const ones = xor ? differ(a, b) : both(a, b);
  const zeros = xor ? differ(a, not(b)) : v128.or(holds(not(a)), holds(not(b)));
  inline.always(assign(gate, ones));
  inline.always(assign(not(gate), zeros));
  const unjustified = v128.andnot(v128.and(isKnown(gate), alive), v128.or(ones, zeros));
  if (!v128.any_true(unjustified)) return;
  implyOperand(gate, a, b);
  implyOperand(gate, b, a);
}

function implyOperand(gate: Node, operand: Literal, other: Literal): void {
  require(operand, isXor(gate) ? differ(gate, other) : holds(gate));
  require(not(operand), isXor(gate) ? differ(gate, not(other)) : both(not(gate), other));
}

function both(a: Literal, b: Literal): v128 {
  return v128.and(holds(a), holds(b));
}

function differ(a: Literal, b: Literal): v128 {
  return v128.or(both(a, not(b)), both(not(a), b));
}
