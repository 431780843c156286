import { dropNeedless, type GradedSet } from "./duties.ts";
import { planAbsorption, planHardestFirst } from "./plans.ts";
import { rebuild } from "./rebuild.ts";
import type { Workshop } from "./workshop.ts";

/** Up to so many steps of work, about a third of a second, passes go on until several in a row gain nothing. */
const CHEAP_WORK = 5_000_000;
const MOST_IDLE_PASSES = 3;
/** Beyond that, a pass must save this share of the patterns to earn another. */
const LEAST_GAIN = 0.06;
/** What a pattern costs besides its search and its simulation. */
const STEPS_A_PATTERN = 2000;

/** Dynamic compaction: rebuilds the set pass by pass, and yields each new one that is no larger. */
export async function* compact(
  shop: Workshop,
  given: string[],
  faults: Int32Array,
): AsyncGenerator<GradedSet> {
  let patterns = given;
  let work = 0;
  for (let pass = 0, idle = 0; patterns.length > shop.detections && !shop.pacer.isStopped; pass++) {
    const plan = await (pass === 0 ? planHardestFirst : planAbsorption)(shop, patterns, faults);
    const workBefore = shop.builder.work;
    const rebuilt = await rebuild(shop, plan);
    if (rebuilt === undefined) return;
    work += shop.builder.work - workBefore + rebuilt.length * (shop.graph.nodeCount + STEPS_A_PATTERN);
    const kept = await dropNeedless(shop, rebuilt, faults);
    const gain = 1 - kept.patterns.length / patterns.length;
    if (gain >= 0) {
      patterns = kept.patterns;
      yield kept;
    }
    idle = gain > 0 ? 0 : idle + 1;
    if (pass > 0 && (work > CHEAP_WORK ? gain < LEAST_GAIN : idle >= MOST_IDLE_PASSES)) return;
  }
}
