import { Stepper } from "../methods/stepper.ts";
import type { Campaign } from "./campaign.ts";
import { broadcast, LANES, laneOf, WORDS } from "./simulator.ts";

const WORDS_A_STEP = 8;
/** Vectors without progress after which the search ends. */
const PATIENCE = 24;

/**
 * A sequence that takes a free machine to a known state, or as near to one as three-valued simulation gets. Each vector
 * is the one of a few hundred that leaves the fewest variables open.
 */
export async function findHoming({ machine, start, random, pacer }: Campaign): Promise<string[]> {
  const stepper = new Stepper(machine, WORDS);
  const openIn = (state: string) => state.replace(/[01]/g, "").length;
  const sequence: string[] = [];
  let home = { length: 0, open: openIn(start) };
  for (
    let state = start;
    home.open > 0 && sequence.length < home.length + PATIENCE && (await pacer.mayGoOn());
  ) {
    const present = broadcast(state);
    let best = { vector: "", state, open: Infinity };
    for (let word = 0; word < WORDS_A_STEP; word++) {
      const one = Int32Array.from({ length: machine.inputCount }, (_, input) =>
        machine.isClock(input) ? 0 : random.word(),
      );
      const { next } = stepper.step(one, present);
      for (let lane = 0; lane < LANES; lane++) {
        const reached = laneOf(next, lane, "-");
        if (openIn(reached) < best.open)
          best = { vector: laneOf({ one, zero: one }, lane, "0"), state: reached, open: openIn(reached) };
      }
    }
    sequence.push(best.vector);
    state = best.state;
    if (best.open < home.open) home = { length: sequence.length, open: best.open };
  }
  return sequence.slice(0, home.length);
}
