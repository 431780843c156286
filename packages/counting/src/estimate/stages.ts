import type { GuidedStage } from "./guided-sampling.ts";
import type { PlainStage } from "./plain-sampling.ts";

/** In steps, roughly. */
const MS = 40_000;

/**
 * Each stage takes the faults that have no tight interval yet, and pays more for one than those before it, so that a
 * timeout leaves few. The guided ones go from large groups that leave much to chance to single faults that leave
 * nothing. They also vary, since no one guidance suits all logic: splitting by control lines helps in arithmetic and
 * harms in decoders. A `rareChance` above 0.3 makes intervals miss.
 */
// biome-ignore format: a table
export const STAGES: readonly (PlainStage | GuidedStage)[] = [
  { method: "plain",  worth: 0.02 * MS },
  { method: "plain",  worth: 0.25 * MS },
  { method: "guided", worth:    2 * MS, spareBits: 10, enough: 0.0003,   rareChance: 0.3,  controls: 4, fillShare: 1 },
  { method: "plain",  worth:    2 * MS },
  { method: "guided", worth:    5 * MS, spareBits:  6, enough: 0.03,     rareChance: 0.3,  controls: 4, fillShare: 0.4 },
  { method: "guided", worth:   10 * MS, spareBits: 11, enough: 0.0003,   rareChance: 0.2,  controls: 4, fillShare: 2 },
  { method: "guided", worth:   10 * MS, spareBits:  0, enough: 0.01,     rareChance: 0.2,  controls: 0, fillShare: 0.4 },
  { method: "guided", worth:   20 * MS, spareBits:  3, enough: Infinity, rareChance: 0.3,  controls: 4, fillShare: 0.4 },
  { method: "plain",  worth:   15 * MS },
  { method: "plain",  worth:  0.1 * MS, isForAll: true },
  { method: "guided", worth:   60 * MS, spareBits:  2, enough: 0.1,      rareChance: 0.2,  controls: 8, fillShare: 0.4 },
  { method: "guided", worth:  150 * MS, spareBits:  0, enough: Infinity, rareChance: 0.1,  controls: 0, fillShare: 0 },
  { method: "plain",  worth:  150 * MS },
  { method: "guided", worth:  600 * MS, spareBits:  0, enough: 0.003,    rareChance: 0.3,  controls: 2, fillShare: 1 },
  { method: "guided", worth: 1500 * MS, spareBits:  0, enough: Infinity, rareChance: 0.05, controls: 4, fillShare: 0 },
  { method: "plain",  worth: 1500 * MS },
  { method: "guided", worth: 5000 * MS, spareBits:  0, enough: Infinity, rareChance: 0.3,  controls: 8, fillShare: 0 },
];
