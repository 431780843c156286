const SLAB_WORDS = 2 ** 14;

let slab = new ArrayBuffer(0);
let wordsLeft = 0;

let scratch = new Int32Array(0);
/** The words that were asked for within `onScratch`. Outside it, undefined. */
let scratchUsed: number | undefined;

/** An array of zeros. Small ones are cut from a common slab, as a buffer of their own costs more than their use. */
export function zeros(length: number): Int32Array {
  if (scratchUsed !== undefined) {
    scratchUsed += length;
    if (scratchUsed <= scratch.length) return scratch.subarray(scratchUsed - length, scratchUsed);
  }
  if (length > SLAB_WORDS / 4) return new Int32Array(length);
  if (length > wordsLeft) {
    slab = new ArrayBuffer(4 * SLAB_WORDS);
    wordsLeft = SLAB_WORDS;
  }
  wordsLeft -= length;
  return new Int32Array(slab, 4 * wordsLeft, length);
}

/**
 * Runs work whose terms, copies and encoders all end with it, in memory that the next such work takes over. Thousands
 * of small questions about a large circuit would otherwise keep the garbage collector busy. Calls do not nest.
 */
export function onScratch<Result>(work: () => Result): Result {
  scratchUsed = 0;
  try {
    return work();
  } finally {
    if (scratchUsed > scratch.length) scratch = new Int32Array(scratchUsed);
    else scratch.fill(0, 0, scratchUsed);
    scratchUsed = undefined;
  }
}
