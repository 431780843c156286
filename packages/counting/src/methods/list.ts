import { isFair } from "../coin.ts";
import { overParities } from "../variables/parities.ts";
import { restated, type Study } from "../variables/study.ts";
import { ByParts } from "./by-parts.ts";
import { FixedOrder } from "./fixed-order.ts";
import type { CountingMethod, Workshop } from "./method.ts";
import { RacedOrder } from "./raced-order.ts";
import { Space } from "./space.ts";
import { Tree } from "./tree.ts";
import { Twins } from "./twins.ts";

/** Methods by name, each with the favour that it starts with. Of equal favours, the first goes first. */
export type MethodList = Record<string, readonly [method: CountingMethod, favour: number]>;

/** The methods that need no preparation. */
export function firstMethods(workshop: Workshop): MethodList {
  const { coins } = workshop.scales;
  const plain = new Space(workshop, (terms, functions, outputs) =>
    overParities(terms, functions, outputs, (input) => isFair(coins[input])),
  );
  return {
    tree: [new Tree(workshop, new Space(workshop, (_, functions) => functions)), Infinity],
    "raced order": [new RacedOrder(workshop, plain), 1],
    twins: [new Twins(workshop, plain), 1 / 2],
    decomposition: [new ByParts(workshop, plain), 1 / 4],
  };
}

/** The methods that a study of the circuit adds. They take the place of those with the same names. */
export function studiedMethods(workshop: Workshop, study: Study): MethodList {
  const { control, slices, idle } = study;
  const spaceOf = (functions: Int32Array) =>
    new Space(workshop, (terms) => restated(terms, functions, study), true);
  const merged = spaceOf(study.merged);
  const best = study.pivoted ? spaceOf(study.pivoted) : merged;
  const forwards = [...control, ...slices, ...idle];
  return {
    "word order": [new FixedOrder(workshop, best, forwards), 1],
    "word order, reversed": [
      new FixedOrder(workshop, best, [...control, ...slices.toReversed(), ...idle]),
      1,
    ],
    ...(best !== merged && {
      "raced order, pivoted": [new RacedOrder(workshop, best, forwards), 1],
      "decomposition, pivoted": [new ByParts(workshop, best), 1],
    }),
    "raced order": [new RacedOrder(workshop, merged), 1],
    twins: [new Twins(workshop, merged), 1 / 2],
    decomposition: [new ByParts(workshop, merged), 1],
  };
}
