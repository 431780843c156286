import type { Random } from "@symatpg/circuit";
import type { Literals } from "@symatpg/structural";
import { type Columns, ZERO } from "./columns.ts";

export const BLOCK_SIZE = 128;
export const ROW_WORDS = BLOCK_SIZE / 32;

/** A row with the first `count` patterns of a block. */
export function firstLanes(count: number): Int32Array {
  return Int32Array.from(
    { length: ROW_WORDS },
    (_, word) => 2 ** Math.max(0, Math.min(32, count - 32 * word)) - 1,
  );
}

export function onlyLane(lane: number): Int32Array {
  const row = new Int32Array(ROW_WORDS);
  row[lane >> 5] = 1 << lane;
  return row;
}

/** A block of patterns in the making, packed as the simulator takes them. Each has a lane, and starts as a cube. */
export class Block {
  /** A row for each column, once the block is filled. */
  readonly rows: Int32Array;
  /** How many lanes hold a cube. They come first. */
  used = 0;
  readonly #columns: Columns;
  /** A row for each literal: the lanes whose cube has it. */
  readonly #having: Int32Array;

  constructor(columns: Columns) {
    this.#columns = columns;
    this.rows = new Int32Array(columns.count * ROW_WORDS);
    this.#having = new Int32Array(2 * this.rows.length);
  }

  /** Takes the cubes out. The rows stay. */
  clear(): void {
    this.#having.fill(0);
    this.used = 0;
  }

  /** Static compaction: merges the cube into the first `copies` lanes that agree with it. Says how many there were. */
  merge(cube: Literals, copies: number): number {
    const having = this.#having;
    let placed = 0;
    for (let word = 0; word < ROW_WORDS && placed < copies; word++) {
      let free = -1;
      for (const literal of cube) free &= ~having[(literal ^ 1) * ROW_WORDS + word];
      let taken = 0;
      for (; free !== 0 && placed < copies; placed++, free &= free - 1) taken |= free & -free;
      if (taken === 0) continue;
      for (const literal of cube) having[literal * ROW_WORDS + word] |= taken;
      this.used = Math.max(this.used, 32 * word + 32 - Math.clz32(taken));
    }
    return placed;
  }

  /** Gives random values to whatever the cubes leave open. */
  fill(random: Random): void {
    const having = this.#having;
    for (let column = 0, at = 0; column < this.#columns.count; column++) {
      for (let ones = 2 * at, end = at + ROW_WORDS; at < end; at++, ones++)
        this.rows[at] = (random.word() | having[ones]) & ~having[ones + ROW_WORDS];
    }
  }

  /** Changes one value of a filled block. */
  invert(column: number, lane: number): void {
    this.rows[column * ROW_WORDS + (lane >> 5)] ^= 1 << lane;
  }

  patternAt(lane: number): string {
    const codes = new Uint8Array(this.#columns.count);
    for (let column = 0, at = lane >> 5; column < codes.length; column++, at += ROW_WORDS)
      codes[column] = ZERO + ((this.rows[at] >>> lane) & 1);
    return this.#columns.spell(codes);
  }
}
