import { Random } from "@symatpg/circuit";
import { ALWAYS, extended, nodeOf, type Term, type TermSolver } from "@symatpg/logic";
import { DeadEnds } from "./dead-ends.ts";

/** So many words of 32 vectors are kept, or fewer if their rows would be too large. Then the store starts afresh. */
const MOST_WORDS = 2048;
const MOST_ROW_ENTRIES = 1 << 22;
/** The vectors of a word that may stray from the solution. They often meet the list of a neighbouring path. */
const FLIPPED_VECTORS = ~0xff;

/**
 * A list of conditions that grows and shrinks at its end, and can always be met. Most conditions are settled
 * without a search: a vector found earlier meets the longer list too, or an earlier dead end is a part of it.
 */
export class Witnesses {
  readonly conditions: Term[] = [];

  readonly #solver: TermSolver;
  readonly #deadEnds = new DeadEnds();
  readonly #random = new Random(1);
  /** The nodes of the conditions that can be pushed, and by node its place among them. */
  #candidates: Int32Array = new Int32Array(0);
  #placeOf: Int32Array = new Int32Array(0);
  /** By node, for the newest word. */
  #values: Int32Array = new Int32Array(0);
  /** A row for each word, with each candidate's values. */
  #rows: Int32Array = new Int32Array(0);
  #rowCount = 0;
  #mostRows = MOST_WORDS;
  /**
   * For each length of the list, room for a pair for each word: where its row starts, and which of its vectors meet
   * the list. Words with none are left out, so a long list has only a few pairs.
   */
  #survivors: Int32Array = new Int32Array(0);
  readonly #survivorEnds: number[] = [0];

  constructor(solver: TermSolver) {
    this.#solver = solver;
  }

  /** Empties the list, and names all the conditions that it will be offered. */
  restart(candidates: readonly Term[]): void {
    const { state } = this.#solver;
    this.#solver.clear();
    for (const term of candidates) state.load(term);
    while (this.conditions.length > 0) this.pop();
    this.#deadEnds.reserve(state.holds.length);
    if (this.#values.length < state.levelOf.length) {
      this.#values = new Int32Array(state.levelOf.length);
      this.#placeOf = new Int32Array(state.levelOf.length);
    }
    this.#candidates = Int32Array.from(new Set(candidates.map(nodeOf)));
    for (const [place, node] of this.#candidates.entries()) this.#placeOf[node] = place;
    this.#mostRows = Math.min(MOST_WORDS, Math.ceil(MOST_ROW_ENTRIES / candidates.length));
    this.#dropWords();
  }

  /** Adds a condition, unless no vector would then meet the list. */
  push(condition: Term): boolean {
    const isWitnessed = this.#narrow(condition);
    if (!isWitnessed && this.#deadEnds.rulesOut(condition)) return false;
    this.conditions.push(condition);
    this.#deadEnds.enter(condition);
    if (isWitnessed) return true;
    if (this.#solver.canHold(this.conditions)) {
      this.#simulateSolution();
      this.#keepWord();
      return true;
    }
    this.#deadEnds.learn(condition, this.#solver.failed().slice(1));
    this.pop();
    return false;
  }

  pop(): void {
    this.#deadEnds.leave(this.conditions.pop() ?? ALWAYS);
  }

  /** Finds the survivors of the list with `condition` added, and says whether there are any. */
  #narrow(condition: Term): boolean {
    const { length } = this.conditions;
    const start = this.#startOf(length + 1);
    if (this.#startOf(length + 2) > this.#survivors.length)
      this.#survivors = extended(this.#survivors, 2 * start);
    const survivors = this.#survivors;
    const rows = this.#rows;
    const place = this.#placeOf[nodeOf(condition)];
    const negation = -(condition & 1);
    let end = start;
    for (let at = this.#startOf(length), last = this.#survivorEnds[length]; at < last; at += 2) {
      const meeting = survivors[at + 1] & (rows[survivors[at] + place] ^ negation);
      survivors[end] = survivors[at];
      survivors[end + 1] = meeting;
      end += 2 * Number(meeting !== 0);
    }
    this.#survivorEnds[length + 1] = end;
    return end > start;
  }

  /** Simulates 32 vectors at or near the solver's solution. */
  #simulateSolution(): void {
    const { terms, loaded, holds } = this.#solver.state;
    const { left, right } = terms;
    const values = this.#values;
    for (let k = 0; k < loaded.length; k++) {
      const node = loaded[k];
      const a = left[node];
      const b = right[node];
      if (a < b) values[node] = (values[a >> 1] ^ -(a & 1)) & (values[b >> 1] ^ -(b & 1));
      else if (a > b) values[node] = values[a >> 1] ^ values[b >> 1];
      else values[node] = this.#inputWord(holds[2 * node], holds[2 * node + 1]);
    }
  }

  /** Random if the solution leaves the input open, else its value there with one bit in 16 flipped. */
  #inputWord(isOne: number, isZero: number): number {
    const bits = this.#random.word() | 0;
    if ((isOne | isZero) === 0) return bits;
    const flips = bits & rotated(bits, 7) & rotated(bits, 17) & rotated(bits, 29);
    return -isOne ^ (flips & FLIPPED_VECTORS);
  }

  #keepWord(): void {
    if (this.#rowCount === this.#mostRows) this.#dropWords();
    const candidates = this.#candidates;
    const values = this.#values;
    const row = this.#rowCount++ * candidates.length;
    if (row + candidates.length > this.#rows.length)
      this.#rows = extended(this.#rows, 2 * (row + candidates.length));
    const rows = this.#rows;
    for (let place = 0; place < candidates.length; place++) rows[row + place] = values[candidates[place]];

    const { conditions } = this;
    for (let length = 0, meeting = -1; length <= conditions.length; length++) {
      if (length > 0) meeting &= values[nodeOf(conditions[length - 1])] ^ -(conditions[length - 1] & 1);
      this.#survivors[this.#survivorEnds[length]++] = row;
      this.#survivors[this.#survivorEnds[length]++] = meeting;
    }
  }

  #dropWords(): void {
    this.#rowCount = 0;
    for (let length = 0; length <= this.conditions.length; length++)
      this.#survivorEnds[length] = this.#startOf(length);
  }

  #startOf(length: number): number {
    return 2 * this.#mostRows * length;
  }
}

function rotated(word: number, places: number): number {
  return (word << places) | (word >>> (32 - places));
}
