const SLAB_WORDS = 2 ** 14;

let slab = new ArrayBuffer(0);
let wordsLeft = 0;

/** An array of zeros. Small ones are cut from a common slab, as a buffer of their own costs more than their use. */
export function zeros(length: number): Int32Array {
  if (length > SLAB_WORDS / 4) return new Int32Array(length);
  if (length > wordsLeft) {
    slab = new ArrayBuffer(4 * SLAB_WORDS);
    wordsLeft = SLAB_WORDS;
  }
  wordsLeft -= length;
  return new Int32Array(slab, 4 * wordsLeft, length);
}
