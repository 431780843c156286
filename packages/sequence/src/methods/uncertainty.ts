// Tests that must work for every pair of start states. What is known after some vectors is the set of pairs that
// have responded alike so far, and a test is a sequence that empties it.
import { type Edge, FALSE } from "@symatpg/bdd";
import type { Product } from "./product.ts";

const MOST_ENUMERATED_INPUTS = 8;
const MOST_ENUMERATED_STEPS = 20_000;

export interface Uncertainty {
  readonly alike: Edge;
  /** Also the pairs that were told apart, whose good machine must still allow each vector. Unused if the machine is free. */
  readonly all: Edge;
}

export type Outcome = string[] | "none" | "stuck";

export function uncertaintyAtStart({ start }: Product): Uncertainty {
  return { alike: start, all: start };
}

/** Nothing if some state that the good machine may be in does not allow the vector. */
export function after(
  product: Product,
  { alike, all }: Uncertainty,
  vector: string,
): Uncertainty | undefined {
  const { space, relation } = product;
  const ones = new Set(space.inputLevels.filter((_, input) => vector[input] === "1"));
  const applied = space.cube(space.inputLevels, (level) => ones.has(level));
  const stillAlike = () =>
    relation.image(
      product.exposures.reduce((set, exposure) => space.and(set, exposure ^ 1), space.and(alike, applied)),
    );
  if (space.machine.isFree) return { alike: stillAlike(), all };
  const everyPair = space.and(all, applied);
  if (space.meet(everyPair, product.allowed ^ 1)) return undefined;
  return { alike: stillAlike(), all: relation.image(everyPair) };
}

/** Tells one pair apart after another. The set never grows, and a free machine is stuck only at equivalent states. */
export function eliminatePairs(product: Product): Outcome {
  const sequence: string[] = [];
  let known: Uncertainty | undefined = uncertaintyAtStart(product);
  while (known.alike !== FALSE) {
    const part = product.shortestFrom(known.alike);
    if (part === undefined) return sequence.length === 0 ? "none" : "stuck";
    for (const vector of part) {
      known = after(product, known, vector);
      if (known === undefined) return "stuck";
      sequence.push(vector);
    }
  }
  return sequence;
}

/** Breadth-first search over the sets themselves, for small machines. Its test is a shortest one, and `none` is proved. */
export function enumerateSets(product: Product): Outcome {
  const { machine } = product.space;
  if (machine.inputCount > MOST_ENUMERATED_INPUTS) return "stuck";
  let vectors = [""];
  for (let input = 0; input < machine.inputCount; input++) {
    vectors = vectors.flatMap((head) => (machine.isClock(input) ? [`${head}0`] : [`${head}0`, `${head}1`]));
  }
  const queue = [{ known: uncertaintyAtStart(product), sequence: [] as string[] }];
  const seen = new Set<string>();
  for (const [index, { known, sequence }] of queue.entries()) {
    if (index * vectors.length > MOST_ENUMERATED_STEPS) return "stuck";
    for (const vector of vectors) {
      const next = after(product, known, vector);
      if (next === undefined || seen.has(`${next.alike} ${next.all}`)) continue;
      if (next.alike === FALSE) return [...sequence, vector];
      seen.add(`${next.alike} ${next.all}`);
      queue.push({ known: next, sequence: [...sequence, vector] });
    }
  }
  return "none";
}
