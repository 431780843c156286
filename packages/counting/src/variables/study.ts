// What is worth finding out about a circuit once its counting proves long: better variables, and an order for them.

import { Random } from "@symatpg/circuit";
import { CircuitTerms, coneOf, nodeOf, type Term, type Terms } from "@symatpg/logic";
import { Influence, type WordOrder, wordOrder } from "@symatpg/symbolic";
import { isFair } from "../coin.ts";
import type { Workshop } from "../methods/method.ts";
import { overParities } from "./parities.ts";
import { pivoted } from "./pivots.ts";

/** It is plain data, so one thread's study serves all. */
export interface Study extends WordOrder {
  /** The inputs that no output reads. */
  readonly idle: readonly number[];
  readonly hasPivots: boolean;
  /** The nets' functions in the new variables, and the gates of a graph that holds them: a node and its operands. */
  readonly functions: Int32Array;
  readonly gates: Int32Array;
}

export function studyCircuit({ netlist, lines, scales, effort, seed }: Workshop): Study {
  const { outputs } = netlist;
  const { terms, good } = new CircuitTerms(netlist, lines);
  const random = new Random(seed);
  const tools = { random, effort, isFair: (input: number) => isFair(scales.coins[input]) };
  const plain = overParities(terms, good, outputs, tools.isFair);
  const functions = pivoted(terms, plain, outputs, tools);
  const cone = coneOf(
    terms,
    Array.from(outputs, (net) => functions[net]),
  );
  const influence = new Influence(terms, cone, random);
  const order = wordOrder(influence, random);
  effort.addNodes(influence.steps);
  const read = new Set(cone.input);
  const gates = coneOf(terms, [...functions]).nodes.filter((node) => node > terms.inputCount);
  return {
    ...order,
    idle: [...scales.coins.keys()].filter((input) => !read.has(input)),
    hasPivots: functions !== plain,
    functions,
    gates: Int32Array.from(gates.flatMap((node) => [node, terms.left[node], terms.right[node]])),
  };
}

/** The study's functions in another graph. */
export function restated(terms: Terms, { functions, gates }: Study): Int32Array {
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
