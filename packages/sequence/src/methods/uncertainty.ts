// Tests that must work for every pair of start states. What is known after some vectors is the set of pairs that
// have responded alike so far, and a test is a sequence that empties it.
import { type Edge, FALSE } from "@symatpg/bdd";
import type { Product } from "./product.ts";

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
  const applied = space.vectorCube(vector);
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
export function eliminatePairs(product: Product): string[] | undefined {
  const sequence: string[] = [];
  let known: Uncertainty | undefined = uncertaintyAtStart(product);
  while (known.alike !== FALSE) {
    const part = product.shortestFrom(known.alike).test;
    if (part === undefined) return undefined;
    for (const vector of part) {
      known = after(product, known, vector);
      if (known === undefined) return undefined;
      sequence.push(vector);
    }
  }
  return sequence;
}
