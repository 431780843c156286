import { type Assignment, type Encoder, nodeOf, type Term, type Terms } from "@symatpg/logic";

/** Traces the values of an assignment back through the terms, keeping one false operand of an AND that is false. */
export class Justifier {
  readonly #terms: Terms;
  readonly #values: Uint8Array;
  /** Roughly the number of inputs that each node's value takes. Shared inputs count more than once. */
  readonly #costs: Float32Array;

  constructor(encoder: Encoder, assignment: Assignment) {
    const { terms } = encoder;
    const { left, right, inputCount, nodeCount } = terms;
    this.#terms = terms;
    this.#values = new Uint8Array(nodeCount);
    this.#costs = new Float32Array(nodeCount).fill(1, 1, inputCount + 1);
    for (const input of encoder.inputs) {
      const term = terms.input(input);
      this.#values[nodeOf(term)] = Number(assignment.value(encoder.known(term)));
    }
    for (let node = inputCount + 1; node < nodeCount; node++) {
      const a = this.valueOf(left[node]);
      const b = this.valueOf(right[node]);
      const costOfA = this.costOf(left[node]);
      const costOfB = this.costOf(right[node]);
      this.#values[node] = terms.isXor(node) ? a ^ b : a & b;
      this.#costs[node] = this.#needsBoth(node)
        ? costOfA + costOfB
        : Math.min(a ? Infinity : costOfA, b ? Infinity : costOfB);
    }
  }

  valueOf(term: Term): number {
    return this.#values[nodeOf(term)] ^ (term & 1);
  }

  costOf(term: Term): number {
    return this.#costs[nodeOf(term)];
  }

  /** For each node, 1 if the values of the targets rest on it. The inputs among them alone give those values. */
  supportOf(targets: readonly Term[]): Uint8Array {
    const { left, right, inputCount, nodeCount } = this.#terms;
    const isNeeded = new Uint8Array(nodeCount);
    const priceOf = (operand: Term): number => (isNeeded[nodeOf(operand)] ? 0 : this.costOf(operand));
    for (const target of targets) isNeeded[nodeOf(target)] = 1;
    for (let node = nodeCount - 1; node > inputCount; node--) {
      if (!isNeeded[node]) continue;
      const a = left[node];
      const b = right[node];
      if (this.#needsBoth(node)) isNeeded[nodeOf(a)] = isNeeded[nodeOf(b)] = 1;
      else isNeeded[nodeOf(this.valueOf(b) || (!this.valueOf(a) && priceOf(a) <= priceOf(b)) ? a : b)] = 1;
    }
    return isNeeded;
  }

  #needsBoth(node: number): boolean {
    return this.#values[node] === 1 || this.#terms.isXor(node);
  }
}
