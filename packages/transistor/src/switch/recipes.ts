import type { Bdd } from "@symatpg/bdd";

/** How a fault shows: as a wrong value at an output, or as a current in a network that should draw none. */
export type Symptom = "voltage" | "current";

/** Sets of vectors. One vector from each, in order, is a test. */
export type Recipe = readonly Bdd[];

export type FaultTests =
  /** All the recipes have one length. `isPartial` says that there may be others, and shorter ones. */
  | {
      readonly status: "testable";
      readonly by: Symptom;
      readonly recipes: readonly Recipe[];
      readonly isPartial?: true;
      /** These are all the pairs that need one group's charge. Others, which need more charges, were not sought. */
      readonly mayHaveMore?: true;
    }
  | { readonly status: "redundant" }
  | { readonly status: "unknown" };

/** The vectors at which some recipe ends. There must be one. */
export function lastVectorsOf(recipes: readonly Recipe[]): Bdd {
  return recipes.map((sets) => sets[sets.length - 1]).reduce((union, set) => union.or(set));
}
