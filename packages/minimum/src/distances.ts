import { nodeOf, not, type Steering, type Term, type Terms } from "@symatpg/logic";

/** For each term, an estimate of how many inputs of some vector must change to make it hold: 0 if it holds. */
export type Distances = Uint16Array;

const FARTHEST = 2 ** 15 - 1;

/** Steers the solver to a solution that is close to a vector. */
export class Nearness implements Steering {
  /** Justification alone stays closest to the vector. Past so many conflicts, they say more about where to search. */
  readonly conflictsInOrder = 6;
  readonly #terms: Terms;
  /** The nodes before this one are the good circuit. */
  readonly #goodCount: number;
  #distances: Distances;
  /** How many of the solver's nodes are measured. */
  #measured = 0;

  constructor(terms: Terms) {
    this.#terms = terms;
    this.#goodCount = terms.nodeCount;
    this.#distances = this.distancesFrom(new Uint8Array(terms.inputCount));
  }

  /** Of the good circuit's terms. */
  distancesFrom(vector: Uint8Array): Distances {
    const distances = new Uint16Array(2 * this.#goodCount);
    for (const [input, bit] of vector.entries()) distances[this.#terms.input(input) + bit] = 1;
    for (let node = vector.length + 1; node < this.#goodCount; node++) this.#measure(node, distances);
    return distances;
  }

  /** Forgets all but the good circuit. Without `distances`, the vector stays the same. */
  restart(distances?: Distances): void {
    if (distances !== undefined) this.#distances.set(distances);
    this.#measured = this.#goodCount - 1;
  }

  /** Catches up with the nodes that the solver has loaded, of which the good circuit's come first. */
  extend(loaded: readonly number[]): void {
    if (this.#distances.length < 2 * this.#terms.nodeCount) {
      const longer = new Uint16Array(2 * this.#terms.left.length);
      longer.set(this.#distances);
      this.#distances = longer;
    }
    while (this.#measured < loaded.length) this.#measure(loaded[this.#measured++], this.#distances);
  }

  justifying(gate: Term): Term {
    const distances = this.#distances;
    const a = this.#terms.left[nodeOf(gate)];
    const b = this.#terms.right[nodeOf(gate)];
    if (a < b) return distances[not(a)] <= distances[not(b)] ? not(a) : not(b);
    const partner = b ^ (~gate & 1);
    return distances[a] + distances[partner] <= distances[not(a)] + distances[not(partner)] ? a : not(a);
  }

  #measure(node: number, to: Distances): void {
    const a = this.#terms.left[node];
    const b = this.#terms.right[node];
    if (a > b) {
      to[2 * node] = Math.min(FARTHEST, to[a] + to[b ^ 1], to[a ^ 1] + to[b]);
      to[2 * node + 1] = Math.min(FARTHEST, to[a] + to[b], to[a ^ 1] + to[b ^ 1]);
    } else {
      to[2 * node] = Math.min(FARTHEST, to[a] + to[b]);
      to[2 * node + 1] = Math.min(to[a ^ 1], to[b ^ 1]);
    }
  }
}
