import type { TwoInputGraph } from "@symatpg/circuit";

/** As in `TwoInputGraph`: twice a node, plus 1 if it is inverted. */
export type Literal = number;

/** For each literal, an estimate of how many inputs of some vector must change to make it hold: 0 if it holds. */
export type Distances = Uint16Array;

export const END = -1;
const FARTHEST = 2 ** 15 - 1;

/** The good circuit's AND and XOR nodes, and on top of them those of one question, which `truncate` takes away. */
export class Gates {
  readonly graph: TwoInputGraph;
  readonly capacity: number;
  readonly one: Literal;
  readonly isXor: Uint8Array;
  /** Node `n` has the pins `2n` and `2n + 1`. */
  readonly operands: Int32Array;
  /** The pins that read a node form a list, newest first. */
  readonly firstReader: Int32Array;
  readonly nextReader: Int32Array;
  /** From the vector near which the solver looks for a model. */
  readonly distances: Distances;
  count: number;

  constructor(graph: TwoInputGraph) {
    this.graph = graph;
    this.capacity = 12 * graph.nodeCount + 2 ** 17;
    this.one = 2 * graph.inputCount;
    this.isXor = new Uint8Array(this.capacity);
    this.operands = new Int32Array(2 * this.capacity);
    this.firstReader = new Int32Array(this.capacity).fill(END, 0, graph.nodeCount);
    this.nextReader = new Int32Array(2 * this.capacity);
    this.distances = new Uint16Array(2 * this.capacity);
    this.count = graph.inputCount + 1;
    for (let node = this.count; node < graph.nodeCount; node++) {
      this.add(graph.isXor[node], graph.operands[2 * node], graph.operands[2 * node + 1]);
    }
  }

  add(isXor: number, left: Literal, right: Literal): Literal {
    const node = this.count++;
    this.isXor[node] = isXor;
    this.firstReader[node] = END;
    this.#link(2 * node, left);
    this.#link(2 * node + 1, right);
    this.#measure(node, this.distances);
    return 2 * node;
  }

  truncate(): void {
    for (let pin = 2 * this.count - 1; pin >= 2 * this.graph.nodeCount; pin--) {
      this.firstReader[this.operands[pin] >> 1] = this.nextReader[pin];
    }
    this.count = this.graph.nodeCount;
  }

  distancesFrom(vector: Uint8Array): Distances {
    const { inputCount, nodeCount } = this.graph;
    const distances = new Uint16Array(2 * nodeCount);
    for (let input = 0; input < inputCount; input++) distances[2 * input + vector[input]] = 1;
    distances[this.one ^ 1] = FARTHEST;
    for (let node = inputCount + 1; node < nodeCount; node++) this.#measure(node, distances);
    return distances;
  }

  #link(pin: number, operand: Literal): void {
    this.operands[pin] = operand;
    this.nextReader[pin] = this.firstReader[operand >> 1];
    this.firstReader[operand >> 1] = pin;
  }

  #measure(node: number, to: Distances): void {
    const a = this.operands[2 * node];
    const b = this.operands[2 * node + 1];
    if (this.isXor[node]) {
      to[2 * node] = Math.min(FARTHEST, to[a] + to[b ^ 1], to[a ^ 1] + to[b]);
      to[2 * node + 1] = Math.min(FARTHEST, to[a] + to[b], to[a ^ 1] + to[b ^ 1]);
    } else {
      to[2 * node] = Math.min(FARTHEST, to[a] + to[b]);
      to[2 * node + 1] = Math.min(to[a ^ 1], to[b ^ 1]);
    }
  }
}
