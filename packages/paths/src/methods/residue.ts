import { ALWAYS, type Implications, nodeOf, not, type Term } from "@symatpg/logic";
import type { PathGraph } from "./path-graph.ts";

/** The group of the conditions that lie ahead. Each unjustified gate starts another. */
const AHEAD = 0;
const LONGEST_KEY = 4096;

/**
 * Names a partial activation function by what the rest of a path can still see of it.
 *
 * The function is the product of the input values that it implies and of its unjustified gates. Under those values
 * some nodes are constant, and some only pass another on, as the gates of the path so far do. The conditions ahead
 * see what is then left of their cones, and the unjustified gates that share open nodes with them, directly or
 * through each other. The rest is over other inputs and is known to be satisfiable, so it drops out. Two beginnings
 * with the same residue at a node can be completed in exactly the same ways.
 */
export class Residues {
  readonly #graph: PathGraph;
  readonly #state: Implications;
  /** By node of the graph, and by node of the terms: the number of the last key that visited it. */
  readonly #passedIn: Int32Array;
  #visitedIn: Int32Array = new Int32Array(0);
  #groupOf: Int32Array = new Int32Array(0);
  #keyNumber = 0;
  /** The groups as a forest, in which joined groups have one root, and `AHEAD` is always a root. */
  readonly #parents: number[] = [];
  /** Triples of a group, a node that it met, and the term that the node now equals. A complemented node is unjustified. */
  readonly #seen: number[] = [];
  readonly #stack: number[] = [];
  readonly #key = new Int32Array(LONGEST_KEY);

  constructor(graph: PathGraph, state: Implications) {
    this.#graph = graph;
    this.#state = state;
    this.#passedIn = new Int32Array(graph.end + 1);
  }

  /** The residue at `node` of what the solver has assumed, or nothing if it is too long to keep. */
  keyAt(node: number, conditionOf: Int32Array): string | undefined {
    const state = this.#state;
    if (this.#visitedIn.length < state.levelOf.length) {
      this.#visitedIn = new Int32Array(state.levelOf.length);
      this.#groupOf = new Int32Array(state.levelOf.length);
    }
    this.#keyNumber++;
    this.#seen.length = 0;
    this.#parents.length = 0;
    this.#parents.push(AHEAD);
    this.#lookAhead(node, conditionOf);

    const unjustified: Term[] = [];
    for (let at = state.afterFacts; at < state.trailLength; at++) {
      if (state.isUnjustified(state.trail[at])) unjustified.push(state.trail[at]);
    }
    for (const term of unjustified.sort((a, b) => a - b)) {
      const group = this.#parents.push(this.#parents.length) - 1;
      this.#seen.push(group, ~nodeOf(term), term);
      this.#explore(state.terms.left[nodeOf(term)], group);
      this.#explore(state.terms.right[nodeOf(term)], group);
    }
    return this.#spell(node);
  }

  /** Explores the conditions beyond `start`, but not past one that is known to fail. */
  #lookAhead(start: number, conditionOf: Int32Array): void {
    const { holds } = this.#state;
    const nodes = [start];
    for (const node of nodes) {
      for (const { to, step } of this.#graph.leaving[node]) {
        const condition = conditionOf[step];
        if (condition > ALWAYS) this.#explore(condition, AHEAD);
        if (holds[not(condition)] || this.#passedIn[to] === this.#keyNumber) continue;
        this.#passedIn[to] = this.#keyNumber;
        nodes.push(to);
      }
    }
  }

  /** Walks down from `term` through open nodes, as far as known ones. */
  #explore(term: Term, group: number): void {
    const { holds, terms } = this.#state;
    const { left, right, inputCount } = terms;
    const visitedIn = this.#visitedIn;
    const groupOf = this.#groupOf;
    const stack = this.#stack;
    const keyNumber = this.#keyNumber;
    for (let node: number | undefined = nodeOf(term); node !== undefined; node = stack.pop()) {
      const isKnown = holds[2 * node] | holds[2 * node + 1];
      if (visitedIn[node] === keyNumber) {
        if (groupOf[node] === group) continue;
        if (!isKnown) this.#join(group, groupOf[node]);
        if (!isKnown || groupOf[node] === AHEAD) continue;
      }
      visitedIn[node] = keyNumber;
      groupOf[node] = group;
      const equal = isKnown ? holds[2 * node] : this.#passedOnBy(2 * node);
      if (equal !== 2 * node) {
        this.#seen.push(group, node, equal);
        if (!isKnown) stack.push(nodeOf(equal));
      } else if (node > inputCount) {
        stack.push(nodeOf(left[node]), nodeOf(right[node]));
      }
    }
  }

  /** Follows an open term down through gates that have just one open operand. */
  #passedOnBy(start: Term): Term {
    const { holds, terms } = this.#state;
    for (let term = start; ; ) {
      const a = terms.left[nodeOf(term)];
      const b = terms.right[nodeOf(term)];
      if (a < b && holds[a] | holds[b]) term = (holds[a] ? b : a) ^ (term & 1);
      else if (a > b && holds[a] | holds[not(a)]) term = b ^ holds[a] ^ (term & 1);
      else if (a > b && holds[b] | holds[not(b)]) term = a ^ holds[b] ^ (term & 1);
      else return term;
    }
  }

  #rootOf(group: number): number {
    const parents = this.#parents;
    let root = group;
    while (parents[root] !== root) root = parents[root] = parents[parents[root]];
    return root;
  }

  #join(a: number, b: number): void {
    const first = this.#rootOf(a);
    const second = this.#rootOf(b);
    this.#parents[Math.max(first, second)] = Math.min(first, second);
  }

  #spell(node: number): string | undefined {
    const seen = this.#seen;
    const key = this.#key;
    let length = 0;
    key[length++] = node;
    for (let at = 0; at < seen.length; at += 3) {
      if (this.#rootOf(seen[at]) !== AHEAD) continue;
      if (length + 2 > LONGEST_KEY) return undefined;
      key[length++] = seen[at + 1];
      key[length++] = seen[at + 2];
    }
    return Reflect.apply(String.fromCharCode, undefined, new Uint16Array(key.buffer, 0, 2 * length));
  }
}
