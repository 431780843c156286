import type { TwoInputGraph } from "@symatpg/circuit";
import { Kernel } from "../kernel.ts";

const VECTORS = 512;

/** The share of some random vectors under which inverting a node changes an output, found when it is first asked for. */
export class Observabilities {
  readonly #kernel: Kernel;
  readonly #shares: Float32Array;

  constructor(graph: TwoInputGraph, weights: Float64Array, seed: number) {
    const kernel = new Kernel(graph, VECTORS, false, 1);
    kernel.floats(kernel.perInput, graph.inputCount).set(weights);
    kernel.call.simulateRandom(kernel.perInput, seed);
    this.#kernel = kernel;
    this.#shares = new Float32Array(graph.nodeCount).fill(Number.NaN);
  }

  of(node: number): number {
    if (Number.isNaN(this.#shares[node])) {
      const { call } = this.#kernel;
      const { counts } = this.#kernel.beginTally(Int32Array.of(8 * node, 8 * node + 1));
      call.beginLiveFaults();
      call.continueFaults(Infinity);
      call.tallyBlock(0, Infinity);
      this.#shares[node] = (counts[0] + counts[1]) / VECTORS;
    }
    return this.#shares[node];
  }
}
