// The conditions for a test of one fault, as a network of AND and XOR gates in which some literals are required.
// 128 vectors are drawn at a time, one in each bit of a row. A node takes 128 bytes:
//
//   0          16         32     36      40         48       52             56      64
//   | is true  | is false | left | right | fan-outs | is XOR | rare literal | input |
//   64         80            88     96             104      112    120
//   | tossed   | chance true | ones | chance false | unused | bias | weight |
//
// A node is its address. A literal is the address of the row of vectors in which it is known to hold, and its chance
// lies at a fixed distance from there. The inputs come first, then the gates by depth.

import { inputCount } from "../layout";
import { queueBytes } from "../queue";

export type Node = i32;
export type Literal = i32;

export const NODE_BYTES = 128;
export const NO_LITERAL = 0;

const NEGATION = 16;
const LEFT = 32;
const RIGHT = 36;
const FIRST_FANOUT = 40;
const FANOUT_END = 44;
const IS_XOR = 48;
const RARE = 52;
const INPUT = 56;
const TOSSED = 64;
const CHANCE = 80;
const ONES = 88;
const BIAS = 112;
const WEIGHT = 120;

export let size = 0;
export let firstNode: Node = 0;
export let firstGate: Node = 0;
export let nodeEnd: Node = 0;
/** The host's list of the literals that must hold. */
export let required = 0;
export let requiredEnd = 0;
let queues = 0;

/**
 * Reads the host's description: three words for each node, then the required literals. A gate's words are its operands
 * and whether it is an XOR. An input's first word is its node in the circuit. The network is laid out behind that.
 */
export function setNetwork(description: i32, inputs: i32, nodes: i32, requirements: i32, weights: i32): void {
  size = nodes;
  required = description + 12 * nodes;
  requiredEnd = required + 4 * requirements;
  firstNode = (requiredEnd + NODE_BYTES) & -NODE_BYTES;
  firstGate = nodeAt(inputs);
  nodeEnd = nodeAt(nodes);
  queues = nodeEnd + 8 * nodes;
  memory.fill(firstNode, 0, nodes * NODE_BYTES);
  for (let node = firstNode, words = description; node < nodeEnd; node += NODE_BYTES, words += 12) {
    if (node < firstGate) {
      const input = load<i32>(words);
      store<i32>(node, input, INPUT);
      // The circuit's constant is an input that is always 1.
      store<f64>(node, input === inputCount ? 1 : load<f64>(weights + 8 * input), WEIGHT);
    } else {
      store<i32>(node, literalAt(words), LEFT);
      store<i32>(node, literalAt(words + 4), RIGHT);
      store<i32>(node, load<i32>(words + 8), IS_XOR);
      countFanout(nodeOf(leftOf(node)));
      countFanout(nodeOf(rightOf(node)));
    }
  }
  for (let gate = firstGate; gate < nodeEnd; gate += NODE_BYTES) orderOperands(gate);
  linkFanouts();
}

function countFanout(node: Node): void {
  store<i32>(node, fanoutEnd(node) + 4, FANOUT_END);
}

/** The left operand is settled first. One with many fan-outs is likely to be a control line, and a shallow one is cheap. */
function orderOperands(gate: Node): void {
  const left = leftOf(gate);
  const right = rightOf(gate);
  const lead = fanoutEnd(nodeOf(left)) - fanoutEnd(nodeOf(right));
  if (lead > 0 || (lead === 0 && left < right)) return;
  store<i32>(gate, right, LEFT);
  store<i32>(gate, left, RIGHT);
}

function linkFanouts(): void {
  for (let node = firstNode, free = nodeEnd; node < nodeEnd; node += NODE_BYTES) {
    const bytes = fanoutEnd(node);
    store<i32>(node, free, FIRST_FANOUT);
    store<i32>(node, free, FANOUT_END);
    free += bytes;
    if (node < firstGate) continue;
    addFanout(nodeOf(leftOf(node)), node);
    addFanout(nodeOf(rightOf(node)), node);
  }
}

function addFanout(node: Node, gate: Node): void {
  store<i32>(fanoutEnd(node), indexOf(gate));
  countFanout(node);
}

/** Room for one of three queues of the network's nodes. */
export function queueArea(which: i32): i32 {
  return queues + which * queueBytes(size);
}

/** The host writes a literal as twice the node's index, plus 1 if it is inverted. */
export function literalAt(address: i32): Literal {
  return nodeAt(load<i32>(address) >> 1) + NEGATION * (load<i32>(address) & 1);
}

export function nodeAt(index: i32): Node {
  return firstNode + index * NODE_BYTES;
}

export function indexOf(literal: Literal): i32 {
  return (literal - firstNode) >>> 7;
}

export function nodeOf(literal: Literal): Node {
  return literal & ~NEGATION;
}

export function not(literal: Literal): Literal {
  return literal ^ NEGATION;
}

export function holds(literal: Literal): v128 {
  return v128.load(literal);
}

export function isKnown(literal: Literal): v128 {
  return v128.or(holds(literal), holds(not(literal)));
}

export function leftOf(gate: Node): Literal {
  return load<i32>(gate, LEFT);
}

export function rightOf(gate: Node): Literal {
  return load<i32>(gate, RIGHT);
}

export function isXor(gate: Node): bool {
  return load<bool>(gate, IS_XOR);
}

/** The fan-outs are 32-bit indices of gates, from here up to `fanoutEnd`. */
export function firstFanout(node: Node): i32 {
  return load<i32>(node, FIRST_FANOUT);
}

export function fanoutEnd(node: Node): i32 {
  return load<i32>(node, FANOUT_END);
}

export function inputOf(node: Node): i32 {
  return load<i32>(node, INPUT);
}

/** An input's probability of being 1. */
export function weightOf(input: Node): f64 {
  return load<f64>(input, WEIGHT);
}

/** The gate's value that comes about in either of two ways, both unlikely, or `NO_LITERAL`. */
export function rareOf(gate: Node): Literal {
  return load<i32>(gate, RARE);
}

export function setRare(gate: Node, literal: Literal): void {
  store<i32>(gate, literal, RARE);
}

/** An input has a coin for its own value, and a gate with a rare value has one for its left operand. */
export function hasCoin(node: Node): bool {
  return node < firstGate || rareOf(node) !== NO_LITERAL;
}

/** The literal that holds if the node's coin shows heads. */
export function headsOf(node: Node): Literal {
  return node < firstGate ? node : leftOf(node);
}

/** A coin's probability of heads has this many binary digits. */
export const BIAS_DIGITS = 16;
const BIAS_STEPS = f64(1 << BIAS_DIGITS);

export function biasOf(node: Node): f64 {
  return load<f64>(node, BIAS);
}

/** Both sides of a coin stay possible. */
export function setBias(node: Node, bias: f64): void {
  store<f64>(node, min(max(nearest(bias * BIAS_STEPS), 1), BIAS_STEPS - 1) / BIAS_STEPS, BIAS);
}

/** The vectors in which the node's coin was tossed. */
export function tossedOf(node: Node): v128 {
  return v128.load(node, TOSSED);
}

export function setTossed(node: Node, row: v128): void {
  v128.store(node, row, TOSSED);
}

/** A rough probability that the literal holds. */
export function chanceOf(literal: Literal): f64 {
  return load<f64>(literal, CHANCE);
}

export function setChances(node: Node, ofTrue: f64, ofFalse: f64): void {
  store<f64>(node, ofTrue, CHANCE);
  store<f64>(not(node), ofFalse, CHANCE);
}

/** In how many of the vectors that measure the chances the node was 1. */
export function onesOf(node: Node): f64 {
  return load<f64>(node, ONES);
}

export function setOnes(node: Node, ones: f64): void {
  store<f64>(node, ones, ONES);
}
