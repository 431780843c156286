import type { TwoInputGraph } from "@symatpg/circuit";
import type { GateSolver } from "./gate-solver.ts";
import type { Literal } from "./gates.ts";

/** The most gates that a node of the cone takes, its share of the fan-outs included. */
export const GATES_A_NODE = 6;

const OUTSIDE = 0;
const INSIDE = 1;
/** Inside, and a gate where the fault's effect meets itself needs its faulty value. */
const NEEDED = 2;

/**
 * Builds the condition under which inverting a stem changes an output: some path from it differs all along. A gate
 * that the difference enters by one pin passes it on if its other pin allows, so faulty values are built only as far
 * as paths reconverge.
 */
export class Observability {
  readonly #solver: GateSolver;
  readonly #graph: TwoInputGraph;
  readonly #isOutput: Uint8Array;
  readonly #state: Uint8Array;
  readonly #waiting: Int32Array;
  readonly #faulty: Int32Array;
  /** Given that an operand of the node differs: a path of differences goes on through it. */
  readonly #onward: Int32Array;

  constructor(solver: GateSolver) {
    const { graph } = solver.gates;
    this.#solver = solver;
    this.#graph = graph;
    this.#isOutput = new Uint8Array(graph.nodeCount);
    for (const node of graph.outputs) this.#isOutput[node] = 1;
    this.#state = new Uint8Array(graph.nodeCount);
    this.#waiting = new Int32Array((graph.nodeCount >> 5) + 1);
    this.#faulty = new Int32Array(graph.nodeCount);
    this.#onward = new Int32Array(graph.nodeCount);
  }

  of(stem: number): Literal {
    const { one } = this.#solver.gates;
    if (this.#isOutput[stem]) return one;
    const cone = this.#dropDeadEnds(this.#walk(stem));
    if (cone.length === 0) return one ^ 1;
    this.#buildFaulty(cone);
    const literal = this.#buildPaths(cone);
    for (const node of cone) this.#state[node] = OUTSIDE;
    return literal;
  }

  /** The stem's fan-out, ascending, but for the gates that the solver's conjunction has shut. */
  #walk(stem: number): number[] {
    const { operands, isXor, fanoutStart, fanouts } = this.#graph;
    const waiting = this.#waiting;
    const cone: number[] = [];
    waiting[stem >> 5] = 1 << stem;
    for (let word = stem >> 5; word < waiting.length; word++) {
      while (waiting[word] !== 0) {
        const node = 32 * word + 31 - Math.clz32(waiting[word] & -waiting[word]);
        waiting[word] &= waiting[word] - 1;
        const isAnd = node !== stem && !isXor[node];
        if (isAnd && (this.#shuts(operands[2 * node]) || this.#shuts(operands[2 * node + 1]))) continue;
        this.#state[node] = INSIDE;
        cone.push(node);
        for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++)
          waiting[fanouts[k] >> 5] |= 1 << fanouts[k];
      }
    }
    this.#solver.trail.work += cone.length;
    return cone;
  }

  #shuts(side: Literal): boolean {
    return this.#solver.trail.holds[side ^ 1] === 1 && this.#state[side >> 1] === OUTSIDE;
  }

  #dropDeadEnds(cone: readonly number[]): number[] {
    const { fanoutStart, fanouts } = this.#graph;
    const state = this.#state;
    for (let place = cone.length - 1; place >= 0; place--) {
      const node = cone[place];
      let most = this.#isOutput[node] ? INSIDE : OUTSIDE;
      for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++)
        most = Math.max(most, state[fanouts[k]]);
      state[node] = most === INSIDE && place > 0 && this.#reconverges(node) ? NEEDED : most;
    }
    return cone.filter((node) => state[node] !== OUTSIDE);
  }

  #reconverges(node: number): boolean {
    const { operands } = this.#graph;
    return (
      this.#state[operands[2 * node] >> 1] !== OUTSIDE && this.#state[operands[2 * node + 1] >> 1] !== OUTSIDE
    );
  }

  #buildFaulty(cone: readonly number[]): void {
    const { operands, isXor } = this.#graph;
    this.#faulty[cone[0]] = 2 * cone[0] + 1;
    for (let place = 1; place < cone.length; place++) {
      const node = cone[place];
      if (this.#state[node] !== NEEDED) continue;
      const a = this.#faultyOf(operands[2 * node]);
      const b = this.#faultyOf(operands[2 * node + 1]);
      this.#faulty[node] = isXor[node] ? this.#solver.xor(a, b) : this.#solver.and(a, b);
    }
  }

  #faultyOf(literal: Literal): Literal {
    return this.#state[literal >> 1] === OUTSIDE ? literal : this.#faulty[literal >> 1] ^ (literal & 1);
  }

  /** What a node on every path needs is made a term of the whole, so that it is implied at once. */
  #buildPaths(cone: readonly number[]): Literal {
    const { fanoutStart, fanouts } = this.#graph;
    const solver = this.#solver;
    const { one } = solver.gates;
    const dominators = this.#dominatorsOf(cone);
    let whole = one;
    for (let place = cone.length - 1; place >= 0; place--) {
      const node = cone[place];
      let blocked = one ^ this.#isOutput[node];
      for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++) {
        if (this.#state[fanouts[k]] !== OUTSIDE) blocked = solver.and(blocked, this.#onward[fanouts[k]] ^ 1);
      }
      this.#onward[node] = solver.and(place === 0 ? one : this.#passes(node), blocked ^ 1);
      if (node !== dominators[dominators.length - 1]) continue;
      dominators.pop();
      whole = solver.and(whole, this.#onward[node]);
      this.#onward[node] = one;
    }
    return whole;
  }

  #passes(node: number): Literal {
    const { operands, isXor } = this.#graph;
    if (this.#reconverges(node)) return this.#solver.xor(2 * node, this.#faulty[node]);
    if (isXor[node]) return this.#solver.gates.one;
    return operands[2 * node + Number(this.#state[operands[2 * node] >> 1] !== OUTSIDE)];
  }

  /** The nodes before the first output that no edge of the cone passes by. */
  #dominatorsOf(cone: readonly number[]): number[] {
    const { fanoutStart, fanouts } = this.#graph;
    const dominators: number[] = [];
    let farthest = cone[0];
    for (const node of cone) {
      if (node >= farthest) dominators.push(node);
      if (this.#isOutput[node]) break;
      for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++) {
        if (this.#state[fanouts[k]] !== OUTSIDE) farthest = Math.max(farthest, fanouts[k]);
      }
    }
    return dominators;
  }
}
