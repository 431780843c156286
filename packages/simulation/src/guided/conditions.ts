import type { TwoInputGraph } from "@symatpg/circuit";
import type { Literal } from "./chances.ts";
import type { Need } from "./needs.ts";

/** What `setNetwork` in `assembly/guided/network.ts` reads. It is good until the next one is made. */
export interface Network {
  readonly words: Int32Array;
  readonly inputs: number;
  readonly nodes: number;
  readonly requirements: number;
}

/** The graph's own node, its faulty copy, three for their difference, and one each to join it to other ends and enables. */
const NODES_A_NODE = 7;
/** A node with fewer fan-outs is no control line. */
const CONTROL_FANOUTS = 8;

/**
 * Writes needs down as a network. Unlike a miter for a solver, it has a node for the difference at each gate, so that
 * implications run along the effect's path.
 */
export class Conditions {
  readonly #graph: TwoInputGraph;
  readonly #always: Literal;
  readonly #never: Literal;
  /** The graph's nodes, and behind them those of the fault at hand. */
  readonly #operands: Int32Array;
  readonly #isXor: Uint8Array;
  readonly #depth: Int32Array;
  #nodeCount = 0;
  /** For the graph's nodes that the change reaches: when they differ, and their faulty values. */
  readonly #difference: Int32Array;
  readonly #faulty: Int32Array;
  /** The nodes that the latest walk has met, and a mark on each. */
  readonly #met: Int32Array;
  readonly #marks: Int32Array;
  #mark = 0;
  /** Each node's index in the latest network. */
  readonly #index: Int32Array;
  #words = new Int32Array(0);

  constructor(graph: TwoInputGraph) {
    const { nodeCount, inputCount, operands } = graph;
    const most = NODES_A_NODE * nodeCount;
    this.#graph = graph;
    this.#always = 2 * inputCount;
    this.#never = this.#always ^ 1;
    this.#operands = new Int32Array(2 * most);
    this.#isXor = new Uint8Array(most);
    this.#depth = new Int32Array(most);
    this.#difference = new Int32Array(nodeCount);
    this.#faulty = new Int32Array(nodeCount);
    this.#met = new Int32Array(most);
    this.#marks = new Int32Array(most);
    this.#index = new Int32Array(most);
    this.#nodeCount = inputCount + 1;
    for (let node = inputCount + 1; node < nodeCount; node++)
      this.#add(operands[2 * node], operands[2 * node + 1], graph.isXor[node]);
  }

  /** A change is followed no further than a stem of which `isEnough` says so. */
  of(needs: readonly Need[], isEnough: (stem: number) => boolean, controls: number): Network {
    this.#nodeCount = this.#graph.nodeCount;
    const required = needs.map((need) =>
      "stem" in need
        ? this.#reachesDominator(need.stem, isEnough)
        : this.#any(need.anyOf, 0, need.anyOf.length),
    );
    return this.#describe(controls > 0 ? required.concat(this.#splits(required, controls)) : required);
  }

  /**
   * "c or not c" for the nodes with the most fan-outs. These gates are the deepest, so that their coins are tossed
   * first. A control line can open many ways at once, and coins for each way would hardly ever find that case.
   */
  #splits(required: readonly Literal[], count: number): Literal[] {
    const nodes = this.#coneOf(required);
    const fanouts = this.#index;
    let depth = 0;
    for (const node of nodes) fanouts[node] = 0;
    for (const node of nodes) {
      depth = Math.max(depth, this.#depth[node]);
      if (this.#depth[node] === 0) continue;
      fanouts[this.#operands[2 * node] >> 1]++;
      fanouts[this.#operands[2 * node + 1] >> 1]++;
    }
    for (const literal of [this.#always, ...required]) fanouts[literal >> 1] = 0;
    const controls = nodes
      .filter((node) => fanouts[node] >= CONTROL_FANOUTS)
      .sort((a, b) => fanouts[b] - fanouts[a]);
    return Array.from(controls.subarray(0, count), (node, k) => {
      const never = this.#add(2 * node, 2 * node + 1, 0);
      this.#depth[never >> 1] = depth + count - k;
      return never ^ 1;
    });
  }

  #endsAt(node: number, isEnough: (stem: number) => boolean): boolean {
    const fanouts = this.#graph.fanoutStart[node + 1] - this.#graph.fanoutStart[node];
    return fanouts === 0 || (fanouts > 1 && isEnough(node));
  }

  /** When inverting `source` changes its dominator, or else some node at which the effect's way ends. */
  #reachesDominator(source: number, isEnough: (stem: number) => boolean): Literal {
    const { fanoutStart, fanouts, dominator } = this.#graph;
    const ends = new Set<number>();
    const met = this.#met;
    const mark = ++this.#mark;
    let count = 0;
    met[count++] = source;
    this.#marks[source] = mark;
    for (let next = 0; next < count; next++) {
      const node = met[next];
      if (node === dominator[source] || (next > 0 && this.#endsAt(node, isEnough))) ends.add(node);
      else {
        for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++) {
          if (this.#marks[fanouts[k]] !== mark) met[count++] = fanouts[k];
          this.#marks[fanouts[k]] = mark;
        }
      }
    }
    this.#difference[source] = this.#always;
    this.#faulty[source] = 2 * source + 1;
    const ways: Literal[] = [];
    for (const node of met.subarray(1, count).sort()) {
      this.#follow(node);
      if (!ends.has(node)) continue;
      ways.push(this.#difference[node]);
      // Later gates matter only if this end does not differ.
      this.#marks[node] = 0;
    }
    return this.#any(ways, 0, ways.length);
  }

  #follow(node: number): void {
    const a = this.#operands[2 * node];
    const b = this.#operands[2 * node + 1];
    const byA = this.#differenceOf(a);
    const byB = this.#differenceOf(b);
    const isXor = this.#isXor[node];
    const faulty = this.#add(this.#faultyOf(a), this.#faultyOf(b), isXor);
    let difference: Literal;
    if (isXor) difference = this.#xor(byA, byB);
    else if (byB === this.#never) difference = this.#and(byA, b);
    else if (byA === this.#never) difference = this.#and(byB, a);
    else difference = this.#and(this.#or(byA, byB), this.#xor(2 * node, faulty));
    this.#difference[node] = difference;
    this.#faulty[node] = difference === this.#never ? 2 * node : faulty;
  }

  #differenceOf(literal: Literal): Literal {
    return this.#marks[literal >> 1] === this.#mark ? this.#difference[literal >> 1] : this.#never;
  }

  #faultyOf(literal: Literal): Literal {
    return this.#marks[literal >> 1] === this.#mark ? this.#faulty[literal >> 1] ^ (literal & 1) : literal;
  }

  #any(literals: readonly Literal[], from: number, to: number): Literal {
    if (to - from < 2) return literals[from] ?? this.#never;
    const middle = (from + to) >> 1;
    return this.#or(this.#any(literals, from, middle), this.#any(literals, middle, to));
  }

  #and(a: Literal, b: Literal): Literal {
    if (a === this.#never || b === this.#never || a === (b ^ 1)) return this.#never;
    if (a === this.#always || a === b) return b;
    return b === this.#always ? a : this.#add(a, b, 0);
  }

  #or(a: Literal, b: Literal): Literal {
    return this.#and(a ^ 1, b ^ 1) ^ 1;
  }

  #xor(a: Literal, b: Literal): Literal {
    if (a >> 1 === b >> 1) return this.#never ^ a ^ b;
    if (a >> 1 === this.#never >> 1) return b ^ a ^ this.#never;
    return b >> 1 === this.#never >> 1 ? a ^ b ^ this.#never : this.#add(a, b, 1);
  }

  #add(a: Literal, b: Literal, isXor: number): Literal {
    const node = this.#nodeCount++;
    this.#operands[2 * node] = a;
    this.#operands[2 * node + 1] = b;
    this.#isXor[node] = isXor;
    this.#depth[node] = 1 + Math.max(this.#depth[a >> 1], this.#depth[b >> 1]);
    return 2 * node;
  }

  /** Numbers the nodes that the requirements depend on by their depth. */
  #describe(required: readonly Literal[]): Network {
    const nodes = this.#coneOf(required);
    const depth = this.#depth;
    const deepest = required.reduce((most, literal) => Math.max(most, depth[literal >> 1]), 0);
    const starts = new Int32Array(deepest + 2);
    for (let k = 0; k < nodes.length; k++) starts[depth[nodes[k]] + 1]++;
    for (let level = 0; level <= deepest; level++) starts[level + 1] += starts[level];
    const inputs = starts[1];
    for (let k = 0; k < nodes.length; k++) this.#index[nodes[k]] = starts[depth[nodes[k]]]++;

    const length = 3 * nodes.length + required.length;
    if (this.#words.length < length) this.#words = new Int32Array(2 * length);
    const words = this.#words.subarray(0, length);
    for (let k = 0; k < nodes.length; k++) {
      const node = nodes[k];
      const at = 3 * this.#index[node];
      words[at] = depth[node] === 0 ? node : this.#renumbered(this.#operands[2 * node]);
      words[at + 1] = this.#renumbered(this.#operands[2 * node + 1]);
      words[at + 2] = this.#isXor[node];
    }
    words.set(
      required.map((literal) => this.#renumbered(literal)),
      3 * nodes.length,
    );
    return { words, inputs, nodes: nodes.length, requirements: required.length };
  }

  #coneOf(literals: readonly Literal[]): Int32Array {
    const met = this.#met;
    const marks = this.#marks;
    const mark = ++this.#mark;
    let count = 0;
    const meet = (node: number): void => {
      if (marks[node] !== mark) met[count++] = node;
      marks[node] = mark;
    };
    for (const literal of literals) meet(literal >> 1);
    for (let next = 0; next < count; next++) {
      const node = met[next];
      if (this.#depth[node] === 0) continue;
      meet(this.#operands[2 * node] >> 1);
      meet(this.#operands[2 * node + 1] >> 1);
    }
    return met.subarray(0, count);
  }

  #renumbered(literal: Literal): Literal {
    return 2 * this.#index[literal >> 1] + (literal & 1);
  }
}
