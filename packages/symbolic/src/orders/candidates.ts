// Variable orders read from the shape of a formula. Each suits some circuits and fails others, so they are raced.

import type { Random } from "@symatpg/circuit";
import type { CircuitTerms } from "@symatpg/logic";
import { coneOf, nodeOf, type TermCone } from "@symatpg/logic";
import { arrange, arrangedOrder } from "./arrangement.ts";
import { thriftyOrder } from "./thrifty.ts";
import { depthFirstOrder, interleavedOrder } from "./walks.ts";

/** An endless supply of orders for the cone's inputs, the likeliest first. */
export function* candidateOrders(cone: TermCone, random: Random): Generator<number[], never> {
  for (let noise: Random | undefined; ; noise = random) {
    yield thriftyOrder(cone, 1, noise);
    const place = arrange(cone, noise);
    yield arrangedOrder(cone, place, -1, true);
    yield thriftyOrder(cone, 0, noise);
    yield arrangedOrder(cone, place, 1, true);
    yield noise === undefined ? depthFirstOrder(cone) : interleavedOrder(cone, noise);
    yield arrangedOrder(cone, place, 1, false);
    yield arrangedOrder(cone, place, -1, false);
    if (noise === undefined) yield interleavedOrder(cone);
  }
}

/** `order` with the inputs of `leading` moved to the front, in that sequence. */
export function withLeading(leading: readonly number[], order: readonly number[]): number[] {
  return [...new Set(leading.concat(order))];
}

/** All of `first` in its own sequence, and each other input of `second` right after the one that it follows there. */
export function interleaved(first: readonly number[], second: readonly number[]): number[] {
  const followers = new Map(first.map((input) => [input, [input]]));
  const front: number[] = [];
  let run = front;
  for (const input of second) {
    const next = followers.get(input);
    if (next === undefined) run.push(input);
    else run = next;
  }
  return front.concat([...followers.values()].flat());
}

/** A first order for a whole circuit: depth first from its outputs, the deepest of them first. */
export function startingOrder({ terms, good, netlist }: CircuitTerms): number[] {
  const outputs = Array.from(netlist.outputs, (net) => good[net]);
  outputs.sort((a, b) => terms.depth[nodeOf(b)] - terms.depth[nodeOf(a)]);
  return withLeading(
    depthFirstOrder(coneOf(terms, outputs)),
    Array.from({ length: terms.inputCount }, (_, input) => input),
  );
}
