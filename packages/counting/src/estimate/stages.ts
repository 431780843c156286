import type { GuidedStage } from "./guided-sampling.ts";
import type { PlainStage } from "./plain-sampling.ts";

const MILLISECOND = 40_000;

function plain(milliseconds: number): PlainStage {
  return { method: "plain", worth: milliseconds * MILLISECOND };
}

function guided(milliseconds: number, spareBits: number, enough: number, rareChance: number): GuidedStage {
  return { method: "guided", worth: milliseconds * MILLISECOND, spareBits, enough, rareChance };
}

/**
 * Each stage takes the faults that have no tight interval yet, and pays more for one than those before it, so that a
 * timeout leaves few. No one guidance suits all logic: choosing the way to common values helps in control logic and
 * harms in arithmetic, and following an effect to the outputs helps only if the rest of a test hinders it.
 */
export const STAGES: readonly (PlainStage | GuidedStage)[] = [
  plain(0.02),
  plain(0.25),
  guided(2, 7, 0.01, 0.3),
  plain(2),
  guided(8, 5, 0.03, 0.1),
  guided(12, 3, Infinity, 0.4),
  plain(12),
  guided(50, 2, 0.1, 0.3),
  guided(100, 0, Infinity, 0.2),
  plain(100),
  guided(500, 0, 0.03, 0.45),
  guided(1000, 0, Infinity, 0.05),
  plain(1000),
  guided(4000, 0, Infinity, 0.3),
];
