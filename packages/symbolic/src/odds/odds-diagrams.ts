// Decision diagrams whose leaves are exact probabilities (Bahar and others, "Algebraic decision diagrams and their
// applications"). An edge is twice its node, plus 1 for "one minus".

import { extended } from "@symatpg/logic";
import { isOverHalf, mixed, type Odds, opposite, rounded } from "./odds.ts";

export type Diagram = number;

export const ZERO: Diagram = 0;
export const ONE: Diagram = 1;
export const HALF: Diagram = 2;

const LEAF = 2 ** 30;
/** Arithmetic on leaves takes as long as this many steps. */
const STEPS_A_LEAF = 8;
const FIRST_CAPACITY = 1 << 10;
/** A larger cache misses the processor's more often than it saves a step. */
const MOST_ENTRIES = 1 << 15;

export class OutOfSteps extends Error {}

export class OddsDiagrams {
  steps = 0;
  readonly #mostSteps: number;
  readonly #precision: number | undefined;
  /** Three words a node: its level, and its low and high edges. A leaf has the number of its odds in place of those. */
  #nodes: Int32Array = Int32Array.of(LEAF, 0, 0, LEAF, 1, 0);
  #count = 2;
  #unique = new Int32Array(0);
  /** Four words an entry: three operands and the result. */
  #cache = new Int32Array(0);
  #marks = new Int32Array(0);
  #mark = 0;
  #weights: ReadonlyMap<number, Diagram> = new Map();
  #lastAveraged = -1;
  /** A negative number for each set of weights so far, which the cache keeps their results under. */
  readonly #averagings = new Map<string, number>();
  #averaging = -1;
  readonly #odds: Odds[] = [
    { ones: 0n, bits: 0 },
    { ones: 1n, bits: 1 },
  ];
  readonly #leaves = new Map<number, number>();

  /** With `precision`, each probability or its opposite, whichever is less, is rounded to so many binary digits. */
  constructor(mostSteps: number, precision?: number) {
    this.#mostSteps = mostSteps;
    this.#precision = precision;
    this.#grow();
  }

  variable(level: number): Diagram {
    return this.#node(level, ZERO, ONE);
  }

  leaf(exact: Odds): Diagram {
    if (exact.bits <= 1) return exact.bits === 1 ? HALF : Number(exact.ones);
    if (isOverHalf(exact)) return this.leaf(opposite(exact)) ^ 1;
    const odds = this.#precision === undefined ? exact : rounded(exact, this.#precision);
    const key = (Number(odds.ones % 1073741789n) ^ Math.imul(odds.bits, 0x9e3779b1)) >> 1;
    const known = this.#leaves.get(key);
    const twin = known === undefined ? undefined : this.oddsAt(known);
    if (known !== undefined && twin?.ones === odds.ones && twin.bits === odds.bits) return known;
    const leaf = 2 * this.#add(LEAF, this.#odds.push(odds) - 1, 0);
    this.#leaves.set(key, leaf);
    return leaf;
  }

  oddsAt(leaf: Diagram): Odds {
    const odds = this.#odds[this.#nodes[3 * (leaf >> 1) + 1]];
    return leaf & 1 ? opposite(odds) : odds;
  }

  /** At each point, `high` with the probability `choice`, and else `low`. It is the if-then-else of chance. */
  mix(choice: Diagram, high: Diagram, low: Diagram): Diagram {
    if (choice <= ONE) return choice === ONE ? high : low;
    if (high === low) return high;
    if (choice & 1) return this.mix(choice ^ 1, low, high);
    if (low & 1) return this.mix(choice, high ^ 1, low ^ 1) ^ 1;
    if (low === ZERO && high === ONE) return choice;
    const known = this.#recall(choice, high, low);
    if (known >= 0) return known;
    const level = Math.min(this.#levelOf(choice), this.#levelOf(high), this.#levelOf(low));
    if (level === LEAF) {
      this.steps += STEPS_A_LEAF;
      return this.#remember(
        choice,
        high,
        low,
        this.leaf(mixed(this.oddsAt(choice), this.oddsAt(high), this.oddsAt(low))),
      );
    }
    const zero = this.mix(
      this.#branch(choice, level, 1),
      this.#branch(high, level, 1),
      this.#branch(low, level, 1),
    );
    const one = this.mix(
      this.#branch(choice, level, 2),
      this.#branch(high, level, 2),
      this.#branch(low, level, 2),
    );
    return this.#remember(choice, high, low, this.#node(level, zero, one));
  }

  /** Names the variables for `meanOfProduct`: by level, each one's probability of 1. */
  averageOver(weights: ReadonlyMap<number, Diagram>): void {
    const key = [...weights].join();
    this.#averaging = this.#averagings.get(key) ?? ~this.#averagings.size;
    this.#averagings.set(key, this.#averaging);
    this.#weights = weights;
    this.#lastAveraged = Math.max(-1, ...weights.keys());
  }

  /** The mean of `a` times `b`, found without building that product. */
  meanOfProduct(a: Diagram, b: Diagram): Diagram {
    if (a > b) return this.meanOfProduct(b, a);
    const level = Math.min(this.#levelOf(a), this.#levelOf(b));
    if (a === ZERO || level > this.#lastAveraged) return this.mix(a, b, ZERO);
    const known = this.#recall(b, a, this.#averaging);
    if (known >= 0) return known;
    const weight = this.#weights.get(level);
    const low = this.meanOfProduct(this.#branch(a, level, 1), this.#branch(b, level, 1));
    const high = this.meanOfProduct(this.#branch(a, level, 2), this.#branch(b, level, 2));
    return this.#remember(
      b,
      a,
      this.#averaging,
      weight === undefined ? this.#node(level, low, high) : this.mix(weight, high, low),
    );
  }

  /** The number of nodes, and the levels that they have. */
  survey(diagrams: readonly Diagram[]): { size: number; levels: Set<number> } {
    const nodes = this.#nodes;
    const mark = ++this.#mark;
    const found = { size: 0, levels: new Set<number>() };
    const stack = [...diagrams];
    for (let edge = stack.pop(); edge !== undefined; edge = stack.pop()) {
      const node = edge >> 1;
      if (this.#marks[node] === mark) continue;
      this.#marks[node] = mark;
      found.size++;
      if (nodes[3 * node] === LEAF) continue;
      found.levels.add(nodes[3 * node]);
      stack.push(nodes[3 * node + 1], nodes[3 * node + 2]);
    }
    this.steps += found.size >> 1;
    return found;
  }

  #levelOf(edge: Diagram): number {
    return this.#nodes[3 * (edge >> 1)];
  }

  /** `side` is 1 for the low branch, and 2 for the high one. */
  #branch(edge: Diagram, level: number, side: number): Diagram {
    const at = 3 * (edge >> 1);
    return this.#nodes[at] === level ? this.#nodes[at + side] ^ (edge & 1) : edge;
  }

  #node(level: number, anyLow: Diagram, anyHigh: Diagram): Diagram {
    // One half is its own opposite. Of the other branches, the first is never an opposite.
    const sign = (anyLow >> 1 === 1 ? anyHigh : anyLow) & 1;
    const low = anyLow >> 1 === 1 ? HALF : anyLow ^ sign;
    const high = anyHigh >> 1 === 1 ? HALF : anyHigh ^ sign;
    if (low === high) return anyLow;
    return (2 * (this.#unique[this.#slotOf(level, low, high)] || this.#add(level, low, high))) ^ sign;
  }

  #slotOf(level: number, low: Diagram, high: Diagram): number {
    const unique = this.#unique;
    const nodes = this.#nodes;
    for (let slot = hashOf(level, low, high); ; slot++) {
      slot &= unique.length - 1;
      const at = 3 * unique[slot];
      if (at === 0 || (nodes[at] === level && nodes[at + 1] === low && nodes[at + 2] === high)) return slot;
    }
  }

  #add(level: number, low: Diagram, high: Diagram): number {
    if (this.#count === this.#marks.length) this.#grow();
    const node = this.#count++;
    this.#nodes[3 * node] = level;
    this.#nodes[3 * node + 1] = low;
    this.#nodes[3 * node + 2] = high;
    if (level !== LEAF) this.#unique[this.#slotOf(level, low, high)] = node;
    return node;
  }

  #grow(): void {
    const capacity = Math.max(FIRST_CAPACITY, 4 * this.#marks.length);
    const nodes = extended(this.#nodes, 3 * capacity);
    this.#nodes = nodes;
    this.#marks = new Int32Array(capacity);
    this.#unique = new Int32Array(2 * capacity);
    this.#cache = new Int32Array(4 * Math.min(capacity, MOST_ENTRIES));
    for (let node = 2; node < this.#count; node++)
      if (nodes[3 * node] !== LEAF)
        this.#unique[this.#slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
  }

  #recall(a: number, b: number, c: number): Diagram {
    const cache = this.#cache;
    const at = (hashOf(a, b, c) << 2) & (cache.length - 1);
    if (cache[at] === a && cache[at + 1] === b && cache[at + 2] === c) return cache[at + 3];
    if (++this.steps > this.#mostSteps) throw new OutOfSteps();
    return -1;
  }

  #remember(a: number, b: number, c: number, result: Diagram): Diagram {
    const cache = this.#cache;
    const at = (hashOf(a, b, c) << 2) & (cache.length - 1);
    cache[at] = a;
    cache[at + 1] = b;
    cache[at + 2] = c;
    cache[at + 3] = result;
    return result;
  }
}

function hashOf(a: number, b: number, c: number): number {
  const hash = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return hash ^ (hash >>> 15);
}
