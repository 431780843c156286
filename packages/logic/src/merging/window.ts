// Windows grow as the reconvergence-driven cuts of Mishchenko and Brayton, "Scalable logic synthesis using a simple
// circuit structure".
import { nodeOf, type Terms } from "../terms.ts";
import { TUNING } from "./tuning.ts";

/** Gates that are numbered in topological order. An input has no fan-ins. */
export interface Network {
  faninsOf(node: number): readonly number[];
  /** The node's truth table, from those of its fan-ins. */
  evaluate(node: number, tableOf: (fanin: number) => number): number;
}

/** The truth tables of the five variables that fit in a word. */
export const VARIABLES = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000].map((bits) => bits | 0);

export function networkOf(terms: Terms): Network {
  return {
    faninsOf: (node) =>
      node > terms.inputCount ? [nodeOf(terms.left[node]), nodeOf(terms.right[node])] : [],
    evaluate(node, tableOf) {
      const a = tableOf(nodeOf(terms.left[node])) ^ -(terms.left[node] & 1);
      const b = tableOf(nodeOf(terms.right[node])) ^ -(terms.right[node] & 1);
      return terms.isAnd(node) ? a & b : a ^ b;
    },
  };
}

/** Some nodes as functions of a few leaves below them. What holds for all values of the leaves holds in the network. */
export class Window {
  readonly leaves: number[];
  readonly inner: number[] = [];
  readonly #network: Network;
  readonly #fanins: (readonly number[])[];
  readonly #seen: Set<number>;

  constructor(network: Network, tops: readonly number[]) {
    this.#network = network;
    this.#seen = new Set(tops);
    this.leaves = [...this.#seen];
    this.#fanins = this.leaves.map((leaf) => network.faninsOf(leaf));
  }

  /** Opens the leaf that brings the fewest new ones, the latest among equals. False if there is no room for that. */
  grow(mostLeaves: number): boolean {
    const { leaves } = this;
    let best = -1;
    let fewest = mostLeaves - leaves.length + 1;
    for (let k = 0; k < leaves.length; k++) {
      if (this.#fanins[k].length === 0) continue;
      let added = 0;
      for (const fanin of this.#fanins[k]) if (!this.#seen.has(fanin)) added++;
      if (added > fewest || (added === fewest && best >= 0 && leaves[k] < leaves[best])) continue;
      best = k;
      fewest = added;
    }
    if (best < 0 || this.inner.length === TUNING.mostInner) return false;
    this.inner.push(...leaves.splice(best, 1));
    for (const fanin of this.#fanins.splice(best, 1)[0]) {
      if (this.#seen.has(fanin)) continue;
      this.#seen.add(fanin);
      leaves.push(fanin);
      this.#fanins.push(this.#network.faninsOf(fanin));
    }
    return true;
  }

  /** One word of each node's truth table. The digits of `word` are the values of the leaves after the fifth. */
  tables(word = 0): (node: number) => number {
    const tables = new Map<number, number>();
    const tableOf = (node: number): number => tables.get(node) as number;
    for (const [k, leaf] of this.leaves.entries())
      tables.set(leaf, VARIABLES[k] ?? -((word >> (k - VARIABLES.length)) & 1));
    for (const node of this.inner.sort((a, b) => a - b))
      tables.set(node, this.#network.evaluate(node, tableOf));
    return tableOf;
  }
}

/** A node that is the XOR of `leaves`, or its complement, whatever the `inner` gates look like. */
export interface Parity {
  readonly leaves: readonly number[];
  readonly inner: readonly number[];
  readonly negation: number;
}

/** The node as a parity of two or three others, if it is one. */
export function parityOf(network: Network, node: number): Parity | undefined {
  const window = new Window(network, [node]);
  const { leaves, inner } = window;
  for (let before = 1; window.grow(TUNING.parityLeaves); before = leaves.length) {
    // Only paths that meet again can make a parity out of ANDs.
    if (leaves.length > 3 || leaves.length >= before) continue;
    const rest = leaves.reduce((table, _, k) => table ^ VARIABLES[k], window.tables()(node));
    if (rest === 0 || rest === -1) return { leaves, inner, negation: rest & 1 };
  }
  return undefined;
}
