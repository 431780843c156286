// Where the network holds only some of the conditions for a test, the fault simulator has the last word.

import { beginFaults, continueFaults, findDetections } from "../faults";
import { NODE_BYTES as CIRCUIT_NODE_BYTES, inputCount, rowBytes } from "../layout";
import { coneAddress } from "../tally";
import { inputRow, setRandom, settle, simulateGood, useVectors } from "../vectors";
import { keepAlive } from "./implication";
import { firstGate, firstNode, holds, inputOf, isKnown, NODE_BYTES } from "./network";
import { nextWord } from "./rows";

function setWeighted(input: i32, weights: i32, seed: u32): void {
  setRandom(input, 0, seed, u64(nearest(load<f64>(weights + 8 * input) * 4294967296.0)));
}

/** Simulates the good circuit under one block of random vectors. */
export function simulateRandom(weights: i32, seed: u32): void {
  useVectors(8 * rowBytes);
  for (let input = 0; input < inputCount; input++) setWeighted(input, weights, seed);
  simulateGood();
}

/**
 * Fills the cubes at random, and keeps those alive that then detect the fault whose site is at the address `site`.
 * `findCone` has found its cone, of `coneSize` nodes. The block has 128 vectors.
 */
export function keepDetecting(site: i32, coneSize: i32, weights: i32, scratch: i32): void {
  const seed = u32(nextWord());
  const coneEnd = coneAddress() + 4 * coneSize;
  let entry = coneAddress();
  useVectors(128);
  for (; entry < coneEnd && load<i32>(entry) <= inputCount; entry += 4) {
    if (load<i32>(entry) < inputCount) setWeighted(load<i32>(entry), weights, seed);
  }
  for (let input = firstNode; input < firstGate; input += NODE_BYTES) {
    const row = inputRow(inputOf(input));
    v128.store(row, v128.bitselect(holds(input), v128.load(row), isKnown(input)));
  }
  for (; entry < coneEnd; entry += 4) settle(load<i32>(entry) * CIRCUIT_NODE_BYTES);
  beginFaults(site, 1);
  continueFaults(Infinity);
  findDetections(load<i32>(site), scratch);
  keepAlive(v128.load(scratch));
}
