// Rows of 128 vectors, as values.

import { mix } from "../vectors";
import { BIAS_DIGITS } from "./network";

let counter: u64 = 0;

export function seedRows(seed: u32): void {
  counter = mix(u64(seed));
}

export function nextWord(): u64 {
  return mix(++counter);
}

/** Each bit is 1 with the probability `bias`, of which each binary digit costs one fair row. */
export function randomRow(bias: f64): v128 {
  const digits = i32(bias * f64(1 << BIAS_DIGITS));
  let row = i32x4.splat(0);
  for (let digit = ctz(digits); digit < BIAS_DIGITS; digit++) {
    const fair = i64x2.replace_lane(i64x2.splat(nextWord()), 1, nextWord());
    row = (digits >> digit) & 1 ? v128.or(row, fair) : v128.and(row, fair);
  }
  return row;
}

export function sizeOf(row: v128): i32 {
  return i32(popcnt(i64x2.extract_lane(row, 0)) + popcnt(i64x2.extract_lane(row, 1)));
}

/** `values` is the address of a float for each vector. */
export function multiplyWhere(values: i32, row: v128, factor: f64): void {
  if (factor === 1) return;
  for (let half = 0; half < 2; half++) {
    for (let bits = halfOf(row, half); bits !== 0; bits &= bits - 1) {
      const address = values + 8 * (64 * half + i32(ctz(bits)));
      store<f64>(address, load<f64>(address) * factor);
    }
  }
}

export function sumWhere(values: i32, row: v128): f64 {
  let sum: f64 = 0;
  for (let half = 0; half < 2; half++) {
    for (let bits = halfOf(row, half); bits !== 0; bits &= bits - 1)
      sum += load<f64>(values + 8 * (64 * half + i32(ctz(bits))));
  }
  return sum;
}

function halfOf(row: v128, half: i32): i64 {
  return half === 0 ? i64x2.extract_lane(row, 0) : i64x2.extract_lane(row, 1);
}
