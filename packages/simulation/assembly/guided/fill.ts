// Fills the cubes at random, for the fault simulator. A block holds several fills of each of the 128 cubes.

import { findDetections } from "../faults";
import { NODE_BYTES as CIRCUIT_NODE_BYTES, goodOf, inputCount, LANE_BYTES, rowBytes, used } from "../layout";
import { countOf } from "../logic";
import { coneAddress } from "../tally";
import { inputRow, setRandom, settle, simulateGood, useVectors } from "../vectors";
import { alive } from "./implication";
import { firstGate, firstNode, holds, inputOf, isKnown, NODE_BYTES } from "./network";
import { fairRow, seedRows } from "./rows";

function setWeighted(input: i32, weights: i32, seed: u32): void {
  const weight = load<f64>(weights + 8 * input);
  if (weight !== 0.5) setRandom(input, 0, seed, u64(nearest(weight * 4294967296.0)));
  else
    for (let k = 0; k < rowBytes; k += LANE_BYTES) v128.store(inputRow(input) + k, inline.always(fairRow()));
}

/** Simulates the good circuit under one block of random vectors. */
export function simulateRandom(weights: i32, seed: u32): void {
  seedRows(seed);
  useVectors(8 * rowBytes);
  for (let input = 0; input < inputCount; input++) setWeighted(input, weights, seed);
  simulateGood();
}

export function countOnes(node: i32): i32 {
  return countOf(goodOf(node * CIRCUIT_NODE_BYTES));
}

/** Simulates the `coneSize` nodes that `findCone` has found, under one block of fills of the cubes that are alive. */
export function fillCubes(coneSize: i32, weights: i32): void {
  const seed = u32(i32x4.extract_lane(fairRow(), 0));
  const coneEnd = coneAddress() + 4 * coneSize;
  let entry = coneAddress();
  for (let k = 0; k < rowBytes; k += LANE_BYTES) v128.store(used + k, alive);
  for (; entry < coneEnd && load<i32>(entry) <= inputCount; entry += 4) {
    if (load<i32>(entry) < inputCount) setWeighted(load<i32>(entry), weights, seed);
  }
  for (let input = firstNode; input < firstGate; input += NODE_BYTES) {
    if (inputOf(input) === inputCount) continue;
    const row = inputRow(inputOf(input));
    for (let k = 0; k < rowBytes; k += LANE_BYTES)
      v128.store(row + k, v128.bitselect(holds(input), v128.load(row + k), isKnown(input)));
  }
  for (; entry < coneEnd; entry += 4) settle(load<i32>(entry) * CIRCUIT_NODE_BYTES);
}

/** `hits` has 128 words for each of the `count` faults listed. Adds to each how many fills of its cube detect the fault. */
export function countHits(sites: i32, count: i32, hits: i32, scratch: i32): void {
  for (let fault = 0; fault < count; fault++) {
    findDetections(load<i32>(sites + 4 * fault), scratch);
    for (let k = 0; k < rowBytes; k += 8) {
      const half = hits + 4 * (128 * fault + 8 * (k & 8));
      for (let bits = load<u64>(scratch + k); bits !== 0; bits &= bits - 1) {
        const word = half + 4 * i32(ctz(bits));
        store<i32>(word, load<i32>(word) + 1);
      }
    }
  }
}
