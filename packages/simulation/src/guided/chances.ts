import type { TwoInputGraph } from "@symatpg/circuit";
import { Kernel } from "../kernel.ts";

/** As in the graph: twice a node, plus 1 if it is inverted. */
export type Literal = number;

/** A value that is seen less often gets its chance from those of the operands. */
const FEW = 4;

/** Rough probabilities, from one block of random vectors. They only guide the sampling. */
export class Chances {
  readonly #kernel: Kernel;
  readonly #vectors: number;
  readonly #ofLiteral: Float64Array;
  /** These are measured when they are first asked for. */
  readonly #ofReaching: Float32Array;
  readonly #ofObserving: Float32Array;

  constructor(graph: TwoInputGraph, weights: Float64Array, vectors: number, seed: number) {
    const { nodeCount, inputCount, operands, isXor } = graph;
    const kernel = new Kernel(graph, vectors, false, 1);
    kernel.floats(kernel.perInput, inputCount).set(weights);
    kernel.call.simulateRandom(kernel.perInput, seed);
    const chance = new Float64Array(2 * nodeCount);
    for (let node = 0; node <= inputCount; node++) {
      chance[2 * node] = weights[node] ?? 1;
      chance[2 * node + 1] = 1 - chance[2 * node];
    }
    for (let node = inputCount + 1; node < nodeCount; node++) {
      const ones = kernel.call.countOnes(node);
      const isZeroRarer = Number(2 * ones > vectors);
      const seen = Math.min(ones, vectors - ones);
      const a = operands[2 * node];
      const b = operands[2 * node + 1] ^ (isXor[node] & isZeroRarer);
      let guess = chance[a] * chance[b ^ 1] + chance[a ^ 1] * chance[b];
      if (!isXor[node]) guess = isZeroRarer ? chance[a ^ 1] + chance[b ^ 1] : chance[a] * chance[b];
      const rarer = (seen >= FEW ? seen : Math.min(guess * vectors, FEW)) / vectors;
      chance[2 * node + isZeroRarer] = rarer;
      chance[2 * node + 1 - isZeroRarer] = 1 - rarer;
    }
    this.#kernel = kernel;
    this.#vectors = vectors;
    this.#ofLiteral = chance;
    this.#ofReaching = new Float32Array(nodeCount).fill(Number.NaN);
    this.#ofObserving = new Float32Array(nodeCount).fill(Number.NaN);
  }

  of(literal: Literal): number {
    return this.#ofLiteral[literal];
  }

  /** That inverting the node changes its dominator, or an output if it has none. It is 0 if no vector showed that. */
  ofReaching(node: number): number {
    if (Number.isNaN(this.#ofReaching[node]))
      this.#ofReaching[node] = this.#kernel.call.countReaching(node) / this.#vectors;
    return this.#ofReaching[node];
  }

  /** That inverting the node changes an output. */
  ofObserving(node: number): number {
    if (Number.isNaN(this.#ofObserving[node])) {
      const { call } = this.#kernel;
      const { counts } = this.#kernel.beginTally(Int32Array.of(8 * node, 8 * node + 1));
      call.beginLiveFaults();
      call.continueFaults(Infinity);
      call.tallyBlock(0, Infinity);
      this.#ofObserving[node] = (counts[0] + counts[1]) / this.#vectors;
    }
    return this.#ofObserving[node];
  }
}
