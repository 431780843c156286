import { zeros } from "./slab.ts";

/** A formula: twice the index of its node in `Terms`, plus 1 if it is negated. */
export type Term = number;

export const NEVER: Term = 0;
export const ALWAYS: Term = 1;

const MOST_BATCHES = 16;

export function not(term: Term): Term {
  return term ^ 1;
}

export function nodeOf(term: Term): number {
  return term >> 1;
}

/**
 * Formulas over the inputs, as a graph of two-input AND and XOR nodes in which equal subformulas are shared.
 * A formula costs almost nothing until its BDD is asked for, and it can be built again in any variable order.
 *
 * Node 0 is the constant, and nodes 1 to `inputCount` are the inputs. An AND node has `left < right`; an XOR node
 * has `left > right`, and neither is negated.
 */
export class Terms {
  readonly inputCount: number;
  nodeCount: number;
  left: Int32Array;
  right: Int32Array;
  /** The number of nodes on the longest path down to an input. */
  depth: Int32Array;
  #table: Int32Array;

  constructor(inputCount: number, expectedNodes = 4096) {
    const capacity = 1 << (32 - Math.clz32(Math.max(inputCount, expectedNodes) + 1));
    this.inputCount = inputCount;
    this.nodeCount = inputCount + 1;
    this.left = zeros(capacity);
    this.right = zeros(capacity);
    this.depth = zeros(capacity);
    this.#table = zeros(2 * capacity);
  }

  input(index: number): Term {
    return 2 * (index + 1);
  }

  isAnd(node: number): boolean {
    return this.left[node] < this.right[node];
  }

  isXor(node: number): boolean {
    return this.left[node] > this.right[node];
  }

  and(a: Term, b: Term): Term {
    if (a > b) return this.and(b, a);
    if (a <= ALWAYS) return a === ALWAYS ? b : NEVER;
    if (nodeOf(a) === nodeOf(b)) return a === b ? a : NEVER;
    if (!this.isAnd(nodeOf(b))) return this.#intern(a, b);

    const p = this.left[nodeOf(b)];
    const q = this.right[nodeOf(b)];
    if ((b & 1) === 0)
      return a === p || a === q ? b : a === not(p) || a === not(q) ? NEVER : this.#intern(a, b);
    if (a === not(p) || a === not(q)) return a;
    if (a === p || a === q) return this.and(a, not(a === p ? q : p));
    if (a & 1 && this.isAnd(nodeOf(a))) {
      // Two products that cannot both hold have the same OR as XOR, and differences pass through an XOR freely.
      const r = this.left[nodeOf(a)];
      const s = this.right[nodeOf(a)];
      if (r === not(p) && s === not(q)) return this.xor(p, q);
      if (r === not(p) || r === not(q) || s === not(p) || s === not(q)) return not(this.xor(a, b));
    }
    return this.#intern(a, b);
  }

  or(a: Term, b: Term): Term {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Term, b: Term): Term {
    const negation = (a ^ b) & 1;
    const high = Math.max(a, b) & ~1;
    const low = Math.min(a, b) & ~1;
    if (low === NEVER) return high ^ negation;
    if (low === high) return negation;
    return this.#intern(high, low) ^ negation;
  }

  /** The OR of many terms, as a balanced tree over neighbours. */
  any(terms: readonly Term[], from = 0, to = terms.length): Term {
    if (to - from <= 1) return from < to ? terms[from] : NEVER;
    const middle = (from + to) >> 1;
    return this.or(this.any(terms, from, middle), this.any(terms, middle, to));
  }

  /** The OR of many terms, the shallow ones first: they narrow down the vectors on which the deep ones matter. */
  anyByDepth(terms: readonly Term[]): Term {
    const sorted = terms.toSorted((a, b) => this.depth[nodeOf(a)] - this.depth[nodeOf(b)]);
    const batch = Math.ceil(sorted.length / MOST_BATCHES);
    let result = NEVER;
    for (let from = 0; from < sorted.length; from += batch) {
      result = this.or(result, this.any(sorted, from, Math.min(sorted.length, from + batch)));
    }
    return result;
  }

  #intern(left: Term, right: Term): Term {
    const slot = this.#slotOf(left, right);
    if (this.#table[slot] !== 0) return 2 * this.#table[slot];
    const node = this.nodeCount++;
    this.#table[slot] = node;
    this.left[node] = left;
    this.right[node] = right;
    this.depth[node] = 1 + Math.max(this.depth[nodeOf(left)], this.depth[nodeOf(right)]);
    if (this.nodeCount === this.left.length) this.#grow();
    return 2 * node;
  }

  #slotOf(left: Term, right: Term): number {
    const table = this.#table;
    const hash = Math.imul(left, 0x9e3779b1) + Math.imul(right, 0x85ebca6b);
    for (let slot = hash ^ (hash >>> 15); ; slot++) {
      slot &= table.length - 1;
      const node = table[slot];
      if (node === 0 || (this.left[node] === left && this.right[node] === right)) return slot;
    }
  }

  #grow(): void {
    const capacity = 2 * this.left.length;
    this.left = extended(this.left, capacity);
    this.right = extended(this.right, capacity);
    this.depth = extended(this.depth, capacity);
    this.#table = zeros(2 * capacity);
    for (let node = this.inputCount + 1; node < this.nodeCount; node++) {
      this.#table[this.#slotOf(this.left[node], this.right[node])] = node;
    }
  }
}

/** A longer copy of `array`, padded with `filler`. */
export function extended(array: Int32Array, length: number, filler = 0): Int32Array {
  const copy = zeros(length);
  copy.set(array);
  return filler === 0 ? copy : copy.fill(filler, array.length);
}
