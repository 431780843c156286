import type { TwoInputGraph } from "@symatpg/circuit";
import type { Chances, Literal } from "./chances.ts";

/** A side input that holds more often is not worth knowing of. */
const MOST_CHANCE = 1 / 8;
/** Side inputs count as equally rare up to this factor. */
const SLACK = 2;

/**
 * Finds a stem's enables: rare side inputs of AND gates, of which a change needs at least one to get anywhere. All
 * the stems of an adder whose sum is seldom selected have the same.
 */
export class Enables {
  readonly #graph: TwoInputGraph;
  readonly #chances: Chances;
  /** For each node, the chance of the rarest side input on the easiest way to an output. */
  readonly #bottleneck: Float64Array;
  readonly #met: Int32Array;
  readonly #marks: Int32Array;
  #mark = 0;

  constructor(graph: TwoInputGraph, chances: Chances) {
    const { nodeCount, fanoutStart, fanouts } = graph;
    this.#graph = graph;
    this.#chances = chances;
    this.#met = new Int32Array(nodeCount);
    this.#marks = new Int32Array(nodeCount);
    const bottleneck = new Float64Array(nodeCount);
    for (let node = nodeCount - 1; node >= 0; node--) {
      if (fanoutStart[node] === fanoutStart[node + 1]) bottleneck[node] = 1;
      for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++) {
        const way = Math.min(bottleneck[fanouts[k]], this.#chanceToPass(fanouts[k], node));
        bottleneck[node] = Math.max(bottleneck[node], way);
      }
    }
    this.#bottleneck = bottleneck;
  }

  /** In ascending order, or nothing if none were found. The last gates on the way are shared by the most stems. */
  of(stem: number): Literal[] | undefined {
    for (
      let limit = SLACK * this.#bottleneck[stem];
      limit <= MOST_CHANCE;
      limit = Math.max(8 * limit, 2 ** -12)
    ) {
      const enables = this.#cut(stem, limit, limit) ?? this.#cut(stem, limit, -1);
      if (enables !== undefined) return enables;
    }
    return undefined;
  }

  #chanceToPass(gate: number, from: number): number {
    return this.#graph.isXor[gate] ? 1 : this.#chances.of(sideOf(this.#graph, gate, from));
  }

  /**
   * Follows a change up to the gates whose side input is as rare as `limit`, and behind which the bottleneck is wider
   * than `behind`. If the change reaches none of those inputs, and all are 0, then it passes none of the gates.
   */
  #cut(stem: number, limit: number, behind: number): Literal[] | undefined {
    const { fanoutStart, fanouts, dominator, operands } = this.#graph;
    const met = this.#met;
    const marks = this.#marks;
    const mark = ++this.#mark;
    const stops: number[] = [];
    let count = 0;
    met[count++] = stem;
    marks[stem] = mark;
    for (let next = 0; next < count; next++) {
      const node = met[next];
      if (node === dominator[stem] || fanoutStart[node] === fanoutStart[node + 1]) return undefined;
      for (let k = fanoutStart[node]; k < fanoutStart[node + 1]; k++) {
        const gate = fanouts[k];
        if (marks[gate] === mark) continue;
        const areBothReached = marks[operands[2 * gate] >> 1] === marks[operands[2 * gate + 1] >> 1];
        if (!areBothReached && this.#bottleneck[gate] > behind && this.#chanceToPass(gate, node) <= limit) {
          stops.push(gate, node);
        } else {
          marks[gate] = mark;
          met[count++] = gate;
        }
      }
    }
    const enables = new Set<Literal>();
    for (let k = 0; k < stops.length; k += 2)
      if (marks[stops[k]] !== mark) enables.add(sideOf(this.#graph, stops[k], stops[k + 1]));
    return [...enables].sort((a, b) => a - b);
  }
}

/** The operand of a gate that is not `from`. */
export function sideOf({ operands }: TwoInputGraph, gate: number, from: number): Literal {
  return operands[2 * gate + Number(operands[2 * gate] >> 1 === from)];
}
