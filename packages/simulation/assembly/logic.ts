// Operations on whole rows and values.

import {
  currentOf,
  goodOf,
  isThreeValued,
  isXor,
  LANE_BYTES,
  Literal,
  leftOf,
  Node,
  Row,
  rightOf,
  rowBytes,
  Value,
} from "./layout";

/** All ones if bit 0 is set, else zeros. */
function spread(bit: i32): v128 {
  return i32x4.splat(-(bit & 1));
}

/** Computes a node from its operands' current values. Says whether that is not its good value in some vector of `among`. */
export function evaluate(node: Node, result: Value, among: Row): bool {
  if (isThreeValued) return evaluateThreeValued(node, result, among);
  const a = currentOf(leftOf(node));
  const b = currentOf(rightOf(node));
  const invertA = spread(leftOf(node));
  const invertB = spread(rightOf(node));
  const good = goodOf(node);
  const xor = isXor(node);
  const end = rowBytes;
  let change = i32x4.splat(0);
  let k = 0;
  do {
    const x = v128.xor(v128.load(a + k), invertA);
    const y = v128.xor(v128.load(b + k), invertB);
    const z = xor ? v128.xor(x, y) : v128.and(x, y);
    change = v128.or(change, v128.and(v128.xor(z, v128.load(good + k)), v128.load(among + k)));
    v128.store(result + k, z);
    k += LANE_BYTES;
  } while (k < end);
  return v128.any_true(change);
}

/** The same in the two-valued good circuit, where no change has to be looked for. */
export function evaluateGood(node: Node): void {
  const a = goodOf(leftOf(node));
  const b = goodOf(rightOf(node));
  const invertA = spread(leftOf(node));
  const invertB = spread(rightOf(node));
  const result = goodOf(node);
  const xor = isXor(node);
  for (let k = 0, end = rowBytes; k < end; k += LANE_BYTES) {
    const x = v128.xor(v128.load(a + k), invertA);
    const y = v128.xor(v128.load(b + k), invertB);
    v128.store(result + k, xor ? v128.xor(x, y) : v128.and(x, y));
  }
}

function evaluateThreeValued(node: Node, result: Value, among: Row): bool {
  const left = leftOf(node);
  const right = rightOf(node);
  const good = goodOf(node);
  let change = i32x4.splat(0);
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    const x1 = v128.load(rowWhere(currentOf(left), ~left) + k);
    const x0 = v128.load(rowWhere(currentOf(left), left) + k);
    const y1 = v128.load(rowWhere(currentOf(right), ~right) + k);
    const y0 = v128.load(rowWhere(currentOf(right), right) + k);
    const z1 = isXor(node) ? v128.or(v128.and(x1, y0), v128.and(x0, y1)) : v128.and(x1, y1);
    const z0 = isXor(node) ? v128.or(v128.and(x1, y1), v128.and(x0, y0)) : v128.or(x0, y0);
    const differs = v128.or(v128.xor(z1, v128.load(good + k)), v128.xor(z0, v128.load(good + rowBytes + k)));
    change = v128.or(change, v128.and(differs, v128.load(among + k)));
    v128.store(result + k, z1);
    v128.store(result + rowBytes + k, z0);
  }
  return v128.any_true(change);
}

/** Of a three-valued value, the vectors in which it equals bit 0 of `bit`. */
function rowWhere(value: Value, bit: i32): Row {
  return value + (~bit & 1) * rowBytes;
}

/** `result` becomes those of the vectors in `among` in which `value` equals bit 0 of `bit`. */
export function keepWhere(result: Row, among: Row, value: Value, bit: i32): void {
  const row = isThreeValued ? rowWhere(value, bit) : value;
  const invert = spread(isThreeValued ? 0 : ~bit);
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    v128.store(result + k, v128.and(v128.load(among + k), v128.xor(v128.load(row + k), invert)));
  }
}

/** Keeps the vectors in which `side`, one operand of the node, lets a change of the other pass. */
export function keepSensitized(row: Row, node: Node, side: Literal): void {
  const value = goodOf(side);
  if (!isXor(node)) inline.always(keepWhere(row, row, value, ~side));
  else if (isThreeValued) {
    for (let k = 0; k < rowBytes; k += LANE_BYTES) {
      const known = v128.or(v128.load(value + k), v128.load(value + rowBytes + k));
      v128.store(row + k, v128.and(v128.load(row + k), known));
    }
  }
}

/** `result` becomes `value`, inverted in the vectors of `row`, where it must be known. */
export function invertWhere(result: Value, value: Value, row: Row): void {
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    v128.store(result + k, v128.xor(v128.load(value + k), v128.load(row + k)));
    if (!isThreeValued) continue;
    v128.store(result + rowBytes + k, v128.xor(v128.load(value + rowBytes + k), v128.load(row + k)));
  }
}

/** Adds the vectors in which the node's current value is certainly not its good one. */
export function addDifference(row: Row, node: Node): void {
  const good = goodOf(node);
  const current = currentOf(node);
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    let differs = v128.xor(v128.load(good + k), v128.load(current + k));
    if (isThreeValued) {
      differs = v128.and(
        differs,
        v128.xor(v128.load(good + rowBytes + k), v128.load(current + rowBytes + k)),
      );
    }
    v128.store(row + k, v128.or(v128.load(row + k), differs));
  }
}

/** Adds the vectors of `other`, and says whether it has any. */
export function unite(row: Row, other: Row): bool {
  let any = i32x4.splat(0);
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    any = v128.or(any, v128.load(other + k));
    v128.store(row + k, v128.or(v128.load(row + k), v128.load(other + k)));
  }
  return v128.any_true(any);
}

export function subtract(row: Row, other: Row): void {
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    v128.store(row + k, v128.andnot(v128.load(row + k), v128.load(other + k)));
  }
}

export function intersect(row: Row, other: Row): void {
  for (let k = 0; k < rowBytes; k += LANE_BYTES) {
    v128.store(row + k, v128.and(v128.load(row + k), v128.load(other + k)));
  }
}

export function clear(row: Row): void {
  for (let k = 0; k < rowBytes; k += LANE_BYTES) v128.store(row + k, i32x4.splat(0));
}

export function countOf(row: Row): i32 {
  let count: i64 = 0;
  for (let k = 0; k < rowBytes; k += 8) count += popcnt(load<i64>(row + k));
  return i32(count);
}

/** The first vector of a row that is not empty. */
export function firstOf(row: Row): i32 {
  let k = 0;
  while (load<i64>(row + k) === 0) k += 8;
  return 8 * k + i32(ctz(load<i64>(row + k)));
}
