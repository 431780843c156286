// What is worth finding out about a circuit once its counting proves long: better variables, and an order for them.

import { Random } from "@symatpg/circuit";
import { CircuitTerms, coneOf, mergedFunctions, nodeOf, type Term, type Terms } from "@symatpg/logic";
import { Influence, type WordOrder, wordOrder } from "@symatpg/symbolic";
import { isFair } from "../coin.ts";
import type { Workshop } from "../methods/method.ts";
import { overParities } from "./parities.ts";
import { pivoted } from "./pivots.ts";

/** It is plain data, so one thread's study serves all. */
export interface Study extends WordOrder {
  /** The inputs that no output reads. */
  readonly idle: readonly number[];
  /** The nets' functions with equal terms merged, and the same over pivots if there are any. */
  readonly merged: Int32Array;
  readonly pivoted: Int32Array | undefined;
  /** The gates of a graph that holds those functions: each a node and its two operands. */
  readonly gates: Int32Array;
}

export function studyCircuit({ netlist, lines, scales, effort, seed }: Workshop): Study {
  const { outputs } = netlist;
  const { terms, good } = new CircuitTerms(netlist, lines);
  const random = new Random(seed);
  const tools = { random, effort, isFair: (input: number) => isFair(scales.coins[input]) };
  const merged = overParities(terms, mergedFunctions(terms, good), outputs, tools.isFair);
  const functions = pivoted(terms, merged, outputs, tools);
  const cone = coneOf(
    terms,
    Array.from(outputs, (net) => functions[net]),
  );
  const influence = new Influence(terms, cone, random);
  const order = wordOrder(influence, random);
  effort.addNodes(influence.steps);
  const read = new Set(cone.input);
  const gates = coneOf(terms, [...merged, ...functions]).nodes.filter((node) => node > terms.inputCount);
  return {
    ...order,
    idle: [...scales.coins.keys()].filter((input) => !read.has(input)),
    merged,
    pivoted: functions === merged ? undefined : functions,
    gates: Int32Array.from(gates.flatMap((node) => [node, terms.left[node], terms.right[node]])),
  };
}

/** Functions of a study in another graph. */
export function restated(terms: Terms, functions: Int32Array, { gates }: Study): Int32Array {
  const images = new Map<number, Term>();
  const image = (term: Term): Term => (images.get(nodeOf(term)) ?? term & ~1) ^ (term & 1);
  for (let at = 0; at < gates.length; at += 3) {
    const [left, right] = [gates[at + 1], gates[at + 2]];
    images.set(
      gates[at],
      left < right ? terms.and(image(left), image(right)) : terms.xor(image(left), image(right)),
    );
  }
  return functions.map(image);
}
