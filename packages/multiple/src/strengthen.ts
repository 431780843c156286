import type { Fault } from "@symatpg/circuit";
import { hasBit } from "@symatpg/simulation";
import type { Context } from "./context.ts";
import type { Escape } from "./escape-formula.ts";

const ROUNDS = 12;
/** A fault that so many patterns detect is as safe as any. */
const ENOUGH_DETECTIONS = 8;

/**
 * Varies an escape's test so that it also detects many of the suspects which few patterns detect. Those are the
 * easiest to mask, so one such vector does away with other escapes before they are found.
 */
export function strengthen(
  context: Context,
  { faults, test }: Escape,
  patterns: readonly string[],
  suspects: readonly Fault[],
): string {
  const { simulator, random } = context;
  const weights = simulator.grade(patterns, suspects, ENOUGH_DETECTIONS).counts.map((count) => 2 ** -count);
  let best = test;
  for (let round = 0; round < ROUNDS; round++) {
    const flips = Math.ceil((test.length * (ROUNDS - round)) / (4 * ROUNDS));
    const variants = Array.from({ length: simulator.blockSize }, (_, k) => {
      const bits = [...best];
      for (let left = k === 0 ? 0 : 1 + random.below(flips); left > 0; left--) {
        const input = random.below(bits.length);
        bits[input] = bits[input] === "0" ? "1" : "0";
      }
      return bits.join("");
    });
    simulator.apply(variants);
    const isTest = simulator.detectTogether(faults).slice();
    const rows = simulator.detect(suspects);
    let bestScore = -1;
    variants.forEach((variant, k) => {
      if (!hasBit(isTest, k)) return;
      let score = 0;
      for (let suspect = 0; suspect < weights.length; suspect++) {
        score += hasBit(rows, suspect * simulator.blockSize + k) * weights[suspect];
      }
      if (score > bestScore) [best, bestScore] = [variant, score];
    });
  }
  return best;
}
