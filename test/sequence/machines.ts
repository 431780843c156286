import { parseCircuit } from "@symatpg/formats";
import { Reference, randomDesign, textOf, wordsOf } from "./reference.ts";

export const FROM = ["reset", "unknown"] as const;
export const bench = (text: string) => parseCircuit(text, { format: "bench", cutsLoops: true });

/** The machines of these seeds, or of the first so many, each as the product reads it and as the reference does. */
export function* machines(
  seeds: number | readonly number[],
  types: readonly string[],
  from: (typeof FROM)[number],
  hasLoops?: boolean,
) {
  for (const seed of typeof seeds === "number" ? Array(seeds).keys() : seeds) {
    const design = randomDesign(seed, types, hasLoops);
    const circuit = bench(textOf(design));
    const states = circuit.inputs.slice(design.inputs.length);
    const good = new Reference(design, states);
    const starts = from === "reset" ? [good.reset] : wordsOf(states.length);
    const faulty = (fault: string) => new Reference(design, states, fault);
    yield {
      seed,
      design,
      circuit,
      good,
      faulty,
      starts,
      vectors: wordsOf(design.inputs.length),
      hasState: states.length > 0,
    };
  }
}
