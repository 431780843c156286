import { END, type Gates, type Literal } from "./gates.ts";

/** As a second reason: the first one is a learned clause. */
export const BY_CLAUSE = -1;

/** The literals that hold, and all that follows from them through gates and learned clauses. */
export class Trail {
  readonly holds: Uint8Array;
  readonly literals: Int32Array;
  length = 0;
  /** The number of decisions in force. */
  level = 0;
  readonly levels: Int32Array;
  /** At `2n` and `2n + 1`, two literals that imply node `n`'s value. The constant stands in for a missing one. */
  readonly reasons: Int32Array;
  /** Literals that hold and cannot all do so. */
  conflict: Literal[] | undefined;
  /** Each is watched in its first two literals. */
  readonly clauses: Literal[][] = [];
  /** Literals propagated so far. */
  work = 0;
  readonly #gates: Gates;
  readonly #watchers = new Map<Literal, number[]>();
  readonly #isWatched: Uint8Array;
  #propagated = 0;

  constructor(gates: Gates) {
    this.#gates = gates;
    this.holds = new Uint8Array(2 * gates.capacity);
    this.#isWatched = new Uint8Array(2 * gates.capacity);
    this.literals = new Int32Array(gates.capacity);
    this.levels = new Int32Array(gates.capacity);
    this.reasons = new Int32Array(2 * gates.capacity);
  }

  isOpen(literal: Literal): boolean {
    return (this.holds[literal] | this.holds[literal ^ 1]) === 0;
  }

  assume(literal: Literal): void {
    this.#imply(literal, this.#gates.one, this.#gates.one);
  }

  /** Undoes all but the first `length` literals. */
  cut(length: number): void {
    for (let k = length; k < this.length; k++) this.holds[this.literals[k]] = 0;
    this.length = this.#propagated = length;
    this.conflict = undefined;
  }

  /** Takes a clause of which all but the first literal are false, the second one latest. */
  learn(clause: Literal[]): void {
    const index = this.clauses.push(clause) - 1;
    this.#watch(clause[0], index);
    this.#watch(clause[1], index);
    this.#imply(clause[0], index, BY_CLAUSE);
  }

  forgetClauses(): void {
    if (this.clauses.length === 0) return;
    for (const literal of this.#watchers.keys()) this.#isWatched[literal] = 0;
    this.#watchers.clear();
    this.clauses.length = 0;
  }

  /** Says whether it all holds together. */
  propagate(): boolean {
    const { firstReader, nextReader, one } = this.#gates;
    const start = this.#propagated;
    while (this.#propagated < this.length && this.conflict === undefined) {
      const literal = this.literals[this.#propagated++];
      if (literal > one + 1) this.#checkGate(literal & ~1);
      for (let pin = firstReader[literal >> 1]; pin !== END; pin = nextReader[pin]) this.#checkGate(pin & ~1);
      if (this.#isWatched[literal ^ 1]) this.#checkClauses(literal ^ 1);
    }
    this.work += this.#propagated - start;
    return this.conflict === undefined;
  }

  #checkGate(output: Literal): void {
    const { holds } = this;
    const { operands, isXor, one } = this.#gates;
    const a = operands[output];
    const b = operands[output + 1];
    if (isXor[output >> 1]) {
      if (this.isOpen(a)) this.#completeXor(a, b, output);
      else if (this.isOpen(b)) this.#completeXor(b, a, output);
      else this.#completeXor(output, a, b);
    } else if (holds[output ^ 1]) {
      if (holds[a]) this.#imply(b ^ 1, output ^ 1, a);
      else if (holds[b]) this.#imply(a ^ 1, output ^ 1, b);
    } else if (holds[output]) {
      this.#imply(a, output, one);
      this.#imply(b, output, one);
    } else if (holds[a ^ 1]) this.#imply(output ^ 1, a ^ 1, one);
    else if (holds[b ^ 1]) this.#imply(output ^ 1, b ^ 1, one);
    else if (holds[a] & holds[b]) this.#imply(output, a, b);
  }

  /** Any of an XOR's three literals is the XOR of the other two. */
  #completeXor(third: Literal, a: Literal, b: Literal): void {
    const { holds } = this;
    if (this.isOpen(a) || this.isOpen(b)) return;
    this.#imply(third ^ 1 ^ holds[a] ^ holds[b], a ^ holds[a ^ 1], b ^ holds[b ^ 1]);
  }

  #checkClauses(falsified: Literal): void {
    const { holds } = this;
    const watchers = this.#watchers.get(falsified) ?? [];
    this.work += watchers.length >> 1;
    let kept = 0;
    for (const index of watchers) {
      const clause = this.clauses[index];
      if (clause[0] === falsified) clause[0] = clause[1];
      clause[1] = falsified;
      let place = holds[clause[0]] ? clause.length : 2;
      while (place < clause.length && holds[clause[place] ^ 1]) place++;
      if (place < clause.length) {
        clause[1] = clause[place];
        clause[place] = falsified;
        this.#watch(clause[1], index);
      } else {
        watchers[kept++] = index;
        this.#imply(clause[0], index, BY_CLAUSE);
      }
    }
    watchers.length = kept;
  }

  #watch(literal: Literal, clause: number): void {
    if (this.#isWatched[literal]) this.#watchers.get(literal)?.push(clause);
    else this.#watchers.set(literal, [clause]);
    this.#isWatched[literal] = 1;
  }

  #imply(literal: Literal, first: number, second: number): void {
    if (this.holds[literal]) return;
    if (this.holds[literal ^ 1]) {
      this.#noteConflict(literal, first, second);
      return;
    }
    this.holds[literal] = 1;
    this.levels[literal >> 1] = this.level;
    this.reasons[literal & ~1] = first;
    this.reasons[literal | 1] = second;
    this.literals[this.length++] = literal;
  }

  #noteConflict(literal: Literal, first: number, second: number): void {
    this.conflict ??=
      second === BY_CLAUSE ? this.clauses[first].map((member) => member ^ 1) : [literal ^ 1, first, second];
  }
}
