import { ALWAYS, extended, nodeOf, type Term, type Terms } from "../terms.ts";

/** As a cause: there is none, or no second one. It is the constant node, which is known at level 0. */
const NO_CAUSE = 0;

/**
 * A partial assignment to terms, with all that follows from it through single gates and learnt clauses. Choices
 * are made on numbered levels and taken back in reverse. Only terms that have been loaded take part.
 */
export class Implications {
  readonly terms: Terms;
  /** The loaded nodes, each after its operands. */
  readonly loaded: number[] = [];
  /** By term: 1 if it is known to hold. */
  holds = Uint8Array.of(0, 1);
  /** The terms that hold, in the order that they came to. */
  trail: Int32Array = new Int32Array(1);
  trailLength = 0;
  /** The length of the trail at the start of each level above 0. */
  readonly levelStarts: number[] = [];
  /** By node: the level of its assignment. */
  levelOf: Int32Array = new Int32Array(1);
  /** By node: the term, the node or its negation, that held last. */
  phaseOf: Int32Array = new Int32Array(1);
  /** Two entries a node: the terms that forced it. A negative first entry is the complement of a clause's number. */
  causes: Int32Array = new Int32Array(2);
  /** After `propagate` has failed: terms of nodes whose present values cannot go together. */
  conflict: readonly Term[] = [];
  /** The learnt clauses. The first two terms of each are watched. */
  clauses: Term[][] = [];
  /** The terms whose consequences have been drawn so far. It is the same on every machine. */
  steps = 0;

  #isRestricted = false;
  #left: Int32Array;
  #right: Int32Array;
  #propagated = 0;
  #isLoaded: Int32Array = Int32Array.of(1);
  /** The gates that read a node, as a linked list of operands. Gate `g` has the operands `2g` and `2g + 1`. */
  #firstReader: Int32Array = new Int32Array(1);
  #nextReader: Int32Array = new Int32Array(2);
  /** By term, pairs of a clause to visit once the term holds, and another term of the clause. */
  #watches: (number[] | undefined)[] = [];

  constructor(terms: Terms) {
    this.terms = terms;
    this.#left = terms.left;
    this.#right = terms.right;
  }

  get level(): number {
    return this.levelStarts.length;
  }

  /** Where justification starts on the trail. Unless a term is required, level 0 holds under every vector and needs none. */
  get afterFacts(): number {
    return this.#isRestricted ? 0 : (this.levelStarts[0] ?? this.trailLength);
  }

  load(term: Term): void {
    if (this.#isLoaded[nodeOf(term)] === 1) return;
    this.#makeRoom();
    const isLoaded = this.#isLoaded;
    for (const stack = [nodeOf(term)]; stack.length > 0; ) {
      const node = stack[stack.length - 1];
      const a = nodeOf(this.#left[node]);
      const b = nodeOf(this.#right[node]);
      if (isLoaded[node]) stack.pop();
      else if (!isLoaded[a] || !isLoaded[b]) stack.push(isLoaded[a] ? b : a);
      else {
        isLoaded[node] = 1;
        this.loaded.push(node);
        if (node <= this.terms.inputCount) continue;
        this.#addReader(a, 2 * node);
        this.#addReader(b, 2 * node + 1);
        if (this.level === 0) this.#examine(node);
      }
    }
  }

  /** Forgets all values and clauses, and all but the first `kept` of the loaded nodes. */
  clear(kept: number): void {
    this.replaceClauses([]);
    this.#undoTo(0);
    this.#isRestricted = false;
    const { loaded } = this;
    for (let at = loaded.length - 1; at >= kept; at--) {
      const node = loaded[at];
      this.#isLoaded[node] = 0;
      this.phaseOf[node] = 0;
      if (node <= this.terms.inputCount) continue;
      this.#firstReader[nodeOf(this.#right[node])] = this.#nextReader[2 * node + 1];
      this.#firstReader[nodeOf(this.#left[node])] = this.#nextReader[2 * node];
    }
    loaded.length = Math.min(kept, loaded.length);
  }

  /** Makes `term` hold on level 0, and draws all conclusions. False if they contradict each other. */
  require(term: Term): boolean {
    this.backtrack(0);
    this.load(term);
    this.#isRestricted = true;
    return this.#imply(term, NO_CAUSE, NO_CAUSE) && this.propagate();
  }

  /** Opens a level on which `term`, which must not be known to fail, holds. */
  decide(term: Term): void {
    this.levelStarts.push(this.trailLength);
    this.#imply(term, NO_CAUSE, NO_CAUSE);
  }

  backtrack(level: number): void {
    if (level >= this.level) return;
    this.#undoTo(this.levelStarts[level]);
    this.levelStarts.length = level;
  }

  /** Adds a clause of which all terms but the first fail, the second on the latest level, and asserts the first. */
  learn(clause: Term[]): void {
    this.#imply(clause[0], clause.length === 1 ? NO_CAUSE : ~this.#watch(clause), NO_CAUSE);
  }

  /** Goes back to level 0, and keeps only these clauses. */
  replaceClauses(kept: readonly Term[][]): void {
    this.backtrack(0);
    for (const [first, second] of this.clauses)
      this.#watches[first ^ 1] = this.#watches[second ^ 1] = undefined;
    this.clauses = [];
    for (const clause of kept) this.#watch(clause);
  }

  /** The terms that hold among the first so many nodes. */
  holdingBelow(nodeCount: number): Term[] {
    const { trail, trailLength } = this;
    const found: Term[] = [];
    for (let at = 0; at < trailLength; at++) if (trail[at] < 2 * nodeCount) found.push(trail[at]);
    return found;
  }

  /** Whether `term` holds while its operands do not yet make it so. */
  isUnjustified(term: Term): boolean {
    const a = this.#left[nodeOf(term)];
    const b = this.#right[nodeOf(term)];
    const { holds } = this;
    if (a < b) return (term & 1) === 1 && (holds[a ^ 1] | holds[b ^ 1]) === 0;
    return a > b && (holds[a] | holds[a ^ 1]) === 0;
  }

  /** Draws all conclusions. False if they contradict each other. */
  propagate(): boolean {
    const { trail } = this;
    const firstReader = this.#firstReader;
    const nextReader = this.#nextReader;
    const { inputCount } = this.terms;
    while (this.#propagated < this.trailLength) {
      const term = trail[this.#propagated++];
      const node = term >> 1;
      this.steps++;
      if (node > inputCount && !this.#examine(node)) return false;
      for (let operand = firstReader[node]; operand !== 0; operand = nextReader[operand]) {
        if (!this.#examine(operand >> 1)) return false;
      }
      const watches = this.#watches[term];
      if (watches !== undefined && !this.#visit(watches, term ^ 1)) return false;
    }
    return true;
  }

  /** Draws what follows at one gate, forwards and backwards. */
  #examine(gate: number): boolean {
    const { holds } = this;
    const a = this.#left[gate];
    const b = this.#right[gate];
    const out = 2 * gate;
    if (a < b) {
      if (holds[a ^ 1]) return this.#imply(out ^ 1, a, NO_CAUSE);
      if (holds[b ^ 1]) return this.#imply(out ^ 1, b, NO_CAUSE);
      if (holds[out]) return this.#imply(a, out, NO_CAUSE) && this.#imply(b, out, NO_CAUSE);
      if (holds[a] & holds[b]) return this.#imply(out, a, b);
      if (holds[out ^ 1] & (holds[a] | holds[b]))
        return this.#imply((holds[a] ? b : a) ^ 1, holds[a] ? a : b, out);
      return true;
    }
    // Any two of an XOR's three terminals give the third.
    const first = holds[a] | holds[a ^ 1] ? a : out;
    const second = holds[b] | holds[b ^ 1] ? b : out;
    if (first === second || ((first === out || second === out) && !(holds[out] | holds[out ^ 1])))
      return true;
    return this.#imply(a ^ b ^ out ^ first ^ second ^ holds[first] ^ holds[second] ^ 1, first, second);
  }

  /** Finds each clause that watches `failed` another term to watch, or asserts its last. */
  #visit(watches: number[], failed: Term): boolean {
    const { holds, clauses } = this;
    for (let at = watches.length - 2; at >= 0; at -= 2) {
      if (holds[watches[at + 1]]) continue;
      const number = watches[at];
      const clause = clauses[number];
      const other = clause[0] ^ clause[1] ^ failed;
      watches[at + 1] = other;
      if (holds[other]) continue;
      let k = 2;
      while (k < clause.length && holds[clause[k] ^ 1]) k++;
      if (k === clause.length) {
        if (!this.#imply(other, ~number, NO_CAUSE)) return false;
        continue;
      }
      clause[0] = other;
      clause[1] = clause[k];
      clause[k] = failed;
      this.#watchersOf(clause[1]).push(number, other);
      watches[at + 1] = watches[watches.length - 1];
      watches[at] = watches[watches.length - 2];
      watches.pop();
      watches.pop();
    }
    return true;
  }

  #imply(term: Term, cause: Term, secondCause: Term): boolean {
    const { holds } = this;
    if (holds[term]) return true;
    if (holds[term ^ 1]) {
      this.conflict = cause < 0 ? this.clauses[~cause] : [term, cause, secondCause];
      return false;
    }
    holds[term] = 1;
    this.trail[this.trailLength++] = term;
    this.levelOf[term >> 1] = this.levelStarts.length;
    this.causes[term & ~1] = cause;
    this.causes[term | 1] = secondCause;
    return true;
  }

  #undoTo(length: number): void {
    const { trail, holds, phaseOf } = this;
    for (let at = length; at < this.trailLength; at++) {
      holds[trail[at]] = 0;
      phaseOf[trail[at] >> 1] = trail[at];
    }
    this.trailLength = length;
    this.#propagated = Math.min(this.#propagated, length);
  }

  #watch(clause: Term[]): number {
    const number = this.clauses.push(clause) - 1;
    this.#watchersOf(clause[0]).push(number, clause[1]);
    this.#watchersOf(clause[1]).push(number, clause[0]);
    return number;
  }

  #watchersOf(term: Term): number[] {
    const watches = this.#watches[term ^ 1] ?? [];
    this.#watches[term ^ 1] = watches;
    return watches;
  }

  #addReader(node: number, operand: number): void {
    this.#nextReader[operand] = this.#firstReader[node];
    this.#firstReader[node] = operand;
  }

  /** Follows the growth of the terms. */
  #makeRoom(): void {
    const capacity = this.terms.left.length;
    if (capacity === this.levelOf.length) return;
    this.#left = this.terms.left;
    this.#right = this.terms.right;
    const holds = new Uint8Array(2 * capacity).fill(1, ALWAYS, ALWAYS + 1);
    holds.set(this.holds);
    this.holds = holds;
    this.trail = extended(this.trail, capacity);
    this.levelOf = extended(this.levelOf, capacity);
    this.phaseOf = extended(this.phaseOf, capacity);
    this.causes = extended(this.causes, 2 * capacity);
    this.#isLoaded = extended(this.#isLoaded, capacity);
    this.#firstReader = extended(this.#firstReader, capacity);
    this.#nextReader = extended(this.#nextReader, 2 * capacity);
    while (this.#watches.length < 2 * capacity) this.#watches.push(undefined);
  }
}
