import type { GuidedStage } from "./guided-sampling.ts";
import type { PlainStage } from "./plain-sampling.ts";

const MILLISECOND = 40_000;

function plain(milliseconds: number): PlainStage {
  return { method: "plain", worth: milliseconds * MILLISECOND };
}

function guided(milliseconds: number, spareBits: number, enough: number, rareChance: number, controls: number): GuidedStage {
  return { method: "guided", worth: milliseconds * MILLISECOND, spareBits, enough, rareChance, controls };
}

/**
 * Each stage takes the faults that have no tight interval yet, and pays more for one than those before it, so that a
 * timeout leaves few. No one guidance suits all logic: choosing the way to common values helps in control logic and
 * harms in arithmetic, and following an effect to the outputs helps only if the rest of a test hinders it.
 */
export const STAGES: readonly (PlainStage | GuidedStage)[] = [
  plain(0.02),
  plain(0.25),
  guided(2, 7, 0.01, 0.3, 4),
  plain(2),
  guided(10, 4, 0.03, 0.1, 0),
  guided(20, 3, Infinity, 0.3, 4),
  plain(15),
  guided(60, 2, 0.1, 0.2, 8),
  guided(150, 0, Infinity, 0.1, 0),
  plain(150),
  guided(600, 0, 0.03, 0.3, 2),
  guided(1500, 0, Infinity, 0.05, 4),
  plain(1500),
  guided(5000, 0, Infinity, 0.3, 8),
];
