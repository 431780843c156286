import { NEVER, nodeOf, type Term, type Terms } from "./terms.ts";

/** Terms with some of their nodes replaced by other terms. A replacement is taken as it is. */
export class Substitution {
  readonly #terms: Terms;
  readonly #images = new Map<number, Term>([[0, NEVER]]);

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  /** Whether the node has been replaced, or read by `of`. It is then too late to replace it. */
  isSettled(node: number): boolean {
    return this.#images.has(node);
  }

  replace(term: Term, image: Term): void {
    this.#images.set(nodeOf(term), image ^ (term & 1));
  }

  of(term: Term): Term {
    const terms = this.#terms;
    const images = this.#images;
    const stack = images.has(nodeOf(term)) ? [] : [nodeOf(term)];
    for (let node = stack.at(-1); node !== undefined; node = stack.at(-1)) {
      const [left, right] = [terms.left[node], terms.right[node]];
      const [a, b] = [images.get(nodeOf(left)), images.get(nodeOf(right))];
      if (a === undefined || b === undefined) {
        stack.push(nodeOf(a === undefined ? left : right));
        continue;
      }
      stack.pop();
      if (node <= terms.inputCount) images.set(node, 2 * node);
      else images.set(node, terms.isAnd(node) ? terms.and(a ^ (left & 1), b ^ (right & 1)) : terms.xor(a, b));
    }
    return (images.get(nodeOf(term)) as Term) ^ (term & 1);
  }
}
