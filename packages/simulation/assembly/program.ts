// Runs a program that `src/term-program.ts` has compiled. It uses none of the other files' areas.
//
// An instruction is four words: | operation | result | left | right |
//
// The last three are addresses. Bit 0 of an operand's is set if it is inverted. A count's result is an f64.

const INSTRUCTION_BYTES = 16;
const RESULT = 4;
const LEFT = 8;
const RIGHT = 12;

const AND = 0;
const XOR = 1;
const COUNT = 2;

const ROW_BYTES = 256;
/** The loops do this much of a row at each turn. */
const TURN_BYTES = 64;

/**
 * Runs the rows numbered from `from` up to `to`. Level L depends on the binary digits of that number from L up, so it
 * runs once in 2^L rows. Its instructions end at `ends[L]`, where those of level L - 1 start.
 */
export function runProgram(ends: i32, topLevel: i32, from: i32, to: i32): void {
  for (let row = from; row < to; row++) {
    for (let level = row === from ? topLevel : ctz(row); level >= 0; level--) {
      const rows = min(to, (row | ((1 << level) - 1)) + 1) - row;
      runLevel(load<i32>(ends + 4 * level, 4), load<i32>(ends + 4 * level), (row >> level) & 1, f64(rows));
    }
  }
}

function runLevel(start: i32, end: i32, digit: i32, rows: f64): void {
  for (let at = start; at < end; at += INSTRUCTION_BYTES) {
    const operation = load<i32>(at);
    const result = load<i32>(at, RESULT);
    const left = load<i32>(at, LEFT);
    const right = load<i32>(at, RIGHT);
    if (operation === AND) inline.always(and(result, left, right));
    else if (operation === XOR) inline.always(xor(result, left, right));
    else if (operation === COUNT)
      store<f64>(result, load<f64>(result) + rows * f64(inline.always(onesIn(left))));
    else memory.fill(result, u8(-digit), ROW_BYTES);
  }
}

function and(result: i32, left: i32, right: i32): void {
  const invertA = i32x4.splat(-(left & 1));
  const invertB = i32x4.splat(-(right & 1));
  for (let k = 0; k < ROW_BYTES; k += TURN_BYTES) {
    const a = (left & ~1) + k;
    const b = (right & ~1) + k;
    const to = result + k;
    v128.store(to, v128.and(v128.xor(v128.load(a), invertA), v128.xor(v128.load(b), invertB)));
    v128.store(to, v128.and(v128.xor(v128.load(a, 16), invertA), v128.xor(v128.load(b, 16), invertB)), 16);
    v128.store(to, v128.and(v128.xor(v128.load(a, 32), invertA), v128.xor(v128.load(b, 32), invertB)), 32);
    v128.store(to, v128.and(v128.xor(v128.load(a, 48), invertA), v128.xor(v128.load(b, 48), invertB)), 48);
  }
}

function xor(result: i32, left: i32, right: i32): void {
  for (let k = 0; k < ROW_BYTES; k += TURN_BYTES) {
    const a = left + k;
    const b = right + k;
    const to = result + k;
    v128.store(to, v128.xor(v128.load(a), v128.load(b)));
    v128.store(to, v128.xor(v128.load(a, 16), v128.load(b, 16)), 16);
    v128.store(to, v128.xor(v128.load(a, 32), v128.load(b, 32)), 32);
    v128.store(to, v128.xor(v128.load(a, 48), v128.load(b, 48)), 48);
  }
}

function onesIn(row: i32): i64 {
  let ones: i64 = 0;
  for (let at = row; at < row + ROW_BYTES; at += TURN_BYTES) {
    ones += popcnt(load<i64>(at)) + popcnt(load<i64>(at, 8)) + popcnt(load<i64>(at, 16));
    ones += popcnt(load<i64>(at, 24)) + popcnt(load<i64>(at, 32)) + popcnt(load<i64>(at, 40));
    ones += popcnt(load<i64>(at, 48)) + popcnt(load<i64>(at, 56));
  }
  return ones;
}
