// Puts vectors on the inputs and simulates the good circuit.

import {
  goodOf,
  inputCount,
  isThreeValued,
  NODE_BYTES,
  Node,
  nodeCount,
  Row,
  rowBytes,
  used,
} from "./layout";
import { evaluate, evaluateGood } from "./logic";

export function inputRow(input: i32): Row {
  return goodOf(input * NODE_BYTES);
}

/** Says that the first `count` vectors of the block are in use. */
export function useVectors(count: i32): void {
  for (let k = 0; k < rowBytes; k += 8) {
    const left = max(count - 8 * k, 0);
    store<u64>(used + k, left >= 64 ? u64(-1) : (u64(1) << u64(left)) - 1);
  }
}

export function simulateGood(): void {
  for (let index = inputCount + 1; index < nodeCount; index++) settle(index * NODE_BYTES);
}

export function settle(node: Node): void {
  if (isThreeValued) evaluate(node, goodOf(node), used);
  else inline.always(evaluateGood(node));
}

/** The finalizer of SplitMix64. */
export function mix(key: u64): u64 {
  let bits = key + ((u64(0x9e3779b9) << 32) | 0x7f4a7c15);
  bits = (bits ^ (bits >> 30)) * ((u64(0xbf58476d) << 32) | 0x1ce4e5b9);
  bits = (bits ^ (bits >> 27)) * ((u64(0x94d049bb) << 32) | 0x133111eb);
  return bits ^ (bits >> 31);
}

/**
 * Gives an input its random values from vector `first` on, each 1 with the chance `weight` / 2^32. They depend on the
 * seed, the input and the vector's number alone. Each binary digit of the weight costs one random word.
 */
export function setRandom(input: i32, first: u64, seed: u32, weight: u64): void {
  const stream = mix((u64(seed) << 32) | u64(input));
  for (let k = 0; k < rowBytes; k += 8) {
    let bits: u64 = -(weight >> 32);
    for (let digit = ctz(weight); digit < 32; digit++) {
      const word = mix(stream + mix(first + u64(8 * k) + digit));
      bits = (weight >> digit) & 1 ? bits | word : bits & word;
    }
    store<u64>(inputRow(input) + k, bits);
  }
}

/** Gives an input, from vector `first` on, the binary digit `digit` of each vector's number. */
export function setCounting(input: i32, first: u64, digit: u64): void {
  // Dividing all ones by 2^(2^d) + 1 gives runs of 2^d ones and zeros.
  const withinWord = digit < 6 ? ~(u64(-1) / ((u64(1) << (u64(1) << digit)) + 1)) : 0;
  for (let k = 0; k < rowBytes; k += 8) {
    store<u64>(inputRow(input) + k, withinWord | -(((first + u64(8 * k)) >> digit) & 1));
  }
}
