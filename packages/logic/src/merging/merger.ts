// Simulation proposes and a proof decides, as in Kuehlmann and Krohm, "Equivalence checking using cuts and heaps",
// and Mishchenko, Chatterjee, Jiang and Brayton, "FRAIGs". The proof here is a truth table over a window.
import { Random } from "@symatpg/circuit";
import { extended, NEVER, nodeOf, type Term, type Terms } from "../terms.ts";
import { TUNING } from "./tuning.ts";
import { type Network, networkOf, parityOf, VARIABLES, Window } from "./window.ts";

const WORDS = TUNING.signatureWords;

/** Finds, for a term, an equal one that it has met before. */
export class Merger {
  /** Nodes evaluated in proofs. It is the same on every machine. */
  steps = 0;
  /** Proofs that were tried in vain. */
  failures = 0;
  readonly #terms: Terms;
  readonly #network: Network;
  /** By node, its values under some random vectors. */
  #signatures: Int32Array;
  #simulated: number;
  /** By the hash of a signature whose first bit is 0, a term that has it. */
  readonly #met = new Map<number, Term>();
  /** By node, the answer that was given. */
  readonly #answers = new Map<number, Term>();

  constructor(terms: Terms) {
    const random = new Random(1);
    this.#terms = terms;
    this.#network = networkOf(terms);
    this.#simulated = terms.inputCount + 1;
    this.#signatures = new Int32Array(WORDS * this.#simulated).map((_, k) => (k < WORDS ? 0 : random.word()));
    for (let node = 0; node <= terms.inputCount; node++) this.meet(2 * node);
  }

  /** Makes `term` a possible answer, with no search for its own equal. */
  meet(term: Term): void {
    const plain = this.#withFirstBitClear(term);
    const hash = this.#hashOf(plain);
    if (!this.#met.has(hash)) this.#met.set(hash, plain);
  }

  /** A term met before that is proved equal to `term`, or else `term`. */
  merged(term: Term): Term {
    const node = nodeOf(term);
    if (node <= this.#terms.inputCount) return term;
    let answer = this.#answers.get(node);
    if (answer === undefined) {
      const plain = this.#withFirstBitClear(term);
      answer = this.#search(plain) ^ (plain & 1);
      this.#answers.set(node, answer);
    }
    return answer ^ (term & 1);
  }

  #search(term: Term): Term {
    const hash = this.#hashOf(term);
    const twin = this.#met.get(hash);
    if (twin !== undefined && (twin === term || this.#areEqual(term, twin))) return twin;
    if (twin !== undefined) this.failures++;
    if (twin !== NEVER) this.#met.set(hash, term);
    return term;
  }

  /** True is proved. False may only mean that the reason lies deeper. */
  #areEqual(a: Term, b: Term): boolean {
    const window = new Window(this.#network, b === NEVER ? [nodeOf(a)] : [nodeOf(a), nodeOf(b)]);
    return TUNING.proofLeaves.some((mostLeaves) => {
      while (window.grow(mostLeaves)) this.steps += window.leaves.length;
      for (let word = 0; word < 2 ** (window.leaves.length - VARIABLES.length); word++) {
        const tableOf = window.tables(word);
        this.steps += window.inner.length;
        if ((tableOf(nodeOf(a)) ^ (b === NEVER ? 0 : tableOf(nodeOf(b)))) !== -((a ^ b) & 1)) return false;
      }
      return true;
    });
  }

  #withFirstBitClear(term: Term): Term {
    if (nodeOf(term) >= this.#simulated) this.#simulate();
    return (term & ~1) | (this.#signatures[WORDS * nodeOf(term)] & 1);
  }

  #hashOf(term: Term): number {
    let hash = 0;
    for (let k = 0; k < WORDS; k++) {
      hash = Math.imul(hash ^ this.#signatures[WORDS * nodeOf(term) + k] ^ -(term & 1), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash >> 1;
  }

  #simulate(): void {
    const { left, right, nodeCount } = this.#terms;
    if (this.#signatures.length < WORDS * nodeCount)
      this.#signatures = extended(this.#signatures, WORDS * left.length);
    const signatures = this.#signatures;
    for (let node = this.#simulated; node < nodeCount; node++) {
      const p = left[node];
      const q = right[node];
      for (let k = 0; k < WORDS; k++) {
        const a = signatures[WORDS * nodeOf(p) + k] ^ -(p & 1);
        const b = signatures[WORDS * nodeOf(q) + k] ^ -(q & 1);
        signatures[WORDS * node + k] = p < q ? a & b : a ^ b;
      }
    }
    this.#simulated = nodeCount;
  }
}

/** The same `functions`, with equal and constant nodes merged, and parities that are drawn with ANDs as XOR nodes. */
export function mergedFunctions(
  terms: Terms,
  functions: Int32Array,
  isOutOfTime = (): boolean => false,
): Int32Array {
  const network = networkOf(terms);
  const merger = new Merger(terms);
  const images = new Int32Array(1 + nodeOf(functions.reduce((a, b) => Math.max(a, b), NEVER)));
  const imageOf = (term: Term): Term => images[nodeOf(term)] ^ (term & 1);
  const restated = (node: number): Term => {
    const [a, b] = [imageOf(terms.left[node]), imageOf(terms.right[node])];
    if (terms.isXor(node)) return terms.xor(a, b);
    const parity = parityOf(network, node);
    return (
      parity?.leaves.reduce((sum, leaf) => terms.xor(sum, images[leaf]), parity.negation) ?? terms.and(a, b)
    );
  };
  for (let node = 1; node < images.length; node++) {
    if (node % 4096 === 0 && isOutOfTime()) return functions;
    images[node] = node <= terms.inputCount ? 2 * node : merger.merged(restated(node));
  }
  return functions.map(imageOf);
}
