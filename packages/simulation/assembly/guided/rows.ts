// Rows of 128 vectors, as values.

import { mix } from "../vectors";
import { BIAS_DIGITS } from "./network";

// Two streams of Doty-Humphrey's generator SFC64, side by side.
let a = i32x4.splat(0);
let b = i32x4.splat(0);
let c = i32x4.splat(0);
let counter = i32x4.splat(0);

export function seedRows(seed: u32): void {
  a = seededRow(seed, 0);
  b = seededRow(seed, 2);
  c = seededRow(seed, 4);
  counter = i32x4.splat(0);
}

function seededRow(seed: u32, word: u64): v128 {
  const key = (u64(seed) << 3) + word;
  return i64x2.replace_lane(i64x2.splat(mix(key)), 1, mix(key + 1));
}

export function fairRow(): v128 {
  counter = i64x2.add(counter, i64x2.splat(1));
  const row = i64x2.add(i64x2.add(a, b), counter);
  a = v128.xor(b, i64x2.shr_u(b, 11));
  b = i64x2.add(c, i64x2.shl(c, 3));
  c = i64x2.add(v128.or(i64x2.shl(c, 24), i64x2.shr_u(c, 40)), row);
  return row;
}

/** Each bit is 1 with the probability `bias`, of which each binary digit costs one fair row. */
export function randomRow(bias: f64): v128 {
  const digits = i32(bias * f64(1 << BIAS_DIGITS));
  let row = i32x4.splat(0);
  for (let digit = ctz(digits); digit < BIAS_DIGITS; digit++) {
    const fair = inline.always(fairRow());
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

function halfOf(row: v128, half: i32): i64 {
  return half === 0 ? i64x2.extract_lane(row, 0) : i64x2.extract_lane(row, 1);
}
