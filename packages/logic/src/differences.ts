import { NEVER, nodeOf, type Term, type Terms } from "./terms.ts";

const NODE_RANGE = 2 ** 26;

/**
 * Says when a faulty term differs from its good twin. The plain answer is their XOR, which needs the BDDs of both.
 * Where the two have the same shape, the difference follows from that of their operands, and it often leaves
 * most of the inputs out:
 *
 *     (p ⊕ q) ⊕ (p' ⊕ q') = Δp ⊕ Δq          p c ⊕ p' c = Δp c
 */
export class Differences {
  readonly #terms: Terms;
  /** The differences of the twins met so far, by their two nodes. */
  readonly #known = new Map<number, Term>();

  constructor(terms: Terms) {
    this.#terms = terms;
  }

  forget(): void {
    this.#known.clear();
  }

  /** Notes that the two are twins. Their operands must have been noted before them. */
  note(good: Term, faulty: Term): void {
    if (!this.#areTwins(good, faulty)) {
      this.#known.set(keyOf(good, faulty), this.#derive(nodeOf(good), nodeOf(faulty)));
    }
  }

  between(good: Term, faulty: Term): Term {
    const known = nodeOf(good) === nodeOf(faulty) ? NEVER : this.#known.get(keyOf(good, faulty));
    return known === undefined ? this.#terms.xor(good, faulty) : known ^ ((good ^ faulty) & 1);
  }

  #areTwins(good: Term, faulty: Term): boolean {
    return nodeOf(good) === nodeOf(faulty) || this.#known.has(keyOf(good, faulty));
  }

  #derive(good: number, faulty: number): Term {
    const terms = this.#terms;
    const p = terms.left[good];
    const q = terms.right[good];
    const r = terms.left[faulty];
    const s = terms.right[faulty];
    if (terms.isXor(good) && terms.isXor(faulty)) {
      if (this.#areTwins(p, r) && this.#areTwins(q, s))
        return terms.xor(this.between(p, r), this.between(q, s));
      if (this.#areTwins(p, s) && this.#areTwins(q, r))
        return terms.xor(this.between(p, s), this.between(q, r));
    } else if (terms.isAnd(good) && terms.isAnd(faulty)) {
      if (p === r || p === s) return terms.and(p, this.between(q, p === r ? s : r));
      if (q === r || q === s) return terms.and(q, this.between(p, q === r ? s : r));
    }
    return terms.xor(2 * good, 2 * faulty);
  }
}

function keyOf(good: Term, faulty: Term): number {
  return nodeOf(good) * NODE_RANGE + nodeOf(faulty);
}
