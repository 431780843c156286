import type { TermCone, Terms } from "@symatpg/logic";
import { popCount } from "./thrifty.ts";

/** A cone under some vectors, in which one node at a time is inverted to see what changes. Nodes have the cone's numbers. */
export class Influence {
  readonly cone: TermCone;
  /** Each node's row of values has this many words of 32 vectors. */
  readonly words: number;
  readonly values: Int32Array;
  /** For each node that the last `invert` changed, the vectors under which it did. */
  readonly changes: Int32Array;
  /** The work so far. A visit to a node takes about as long as a step of the BDD kernel. */
  steps = 0;
  /** Once this holds, every walk ends at its source. */
  isOutOfTime = (): boolean => false;
  /** The readers of node `k` are in `#readers` from `#readerStart[k]` up to `#readerStart[k + 1]`. */
  readonly #readerStart: Int32Array;
  readonly #readers: Int32Array;
  readonly #isAnd: Uint8Array;
  /** All ones where the operand is negated. */
  readonly #deepSign: Int8Array;
  readonly #shallowSign: Int8Array;
  /** One bit for each node that a walk has reached and not yet visited. */
  readonly #pending: Int32Array;
  #changed: number[] = [];

  /** `wordOf` gives the values of each input. */
  constructor(terms: Terms, cone: TermCone, words: number, wordOf: (input: number, word: number) => number) {
    const { size, nodes, input, deep, shallow } = cone;
    this.cone = cone;
    this.words = words;
    this.values = new Int32Array(size * words);
    this.changes = new Int32Array(size * words);
    this.#pending = new Int32Array((size >> 5) + 1);
    this.#isAnd = new Uint8Array(size);
    this.#deepSign = new Int8Array(size);
    this.#shallowSign = new Int8Array(size);
    const start = new Int32Array(size + 2);
    for (let k = 0; k < size; k++) {
      if (input[k] >= 0) {
        for (let w = 0; w < words; w++) this.values[k * words + w] = wordOf(input[k], w);
        continue;
      }
      const [left, right] = [terms.left[nodes[k]], terms.right[nodes[k]]];
      const isLeftDeep = nodes[deep[k]] === left >> 1;
      this.#isAnd[k] = Number(terms.isAnd(nodes[k]));
      this.#deepSign[k] = -((isLeftDeep ? left : right) & 1);
      this.#shallowSign[k] = -((isLeftDeep ? right : left) & 1);
      this.#evaluate(k);
      for (let at = k * words; at < (k + 1) * words; at++) this.values[at] = this.changes[at];
      this.changes.fill(0, k * words, (k + 1) * words);
      start[deep[k] + 2]++;
      start[shallow[k] + 2]++;
    }
    for (let k = 0; k < size; k++) start[k + 2] += start[k + 1];
    this.#readers = new Int32Array(start[size + 1]);
    for (let k = 0; k < size; k++) {
      if (input[k] >= 0) continue;
      this.#readers[start[deep[k] + 1]++] = k;
      this.#readers[start[shallow[k] + 1]++] = k;
    }
    this.#readerStart = start;
  }

  fanoutOf(node: number): number {
    return this.#readerStart[node + 1] - this.#readerStart[node];
  }

  /** The share of the vectors under which `gate` passes on a change of its deep operand, or of its shallow one. */
  opennessOf(gate: number, isDeep: boolean): number {
    if (!this.#isAnd[gate]) return 1;
    const ones = this.shareOf(this.values, (isDeep ? this.cone.shallow : this.cone.deep)[gate]);
    return (isDeep ? this.#shallowSign : this.#deepSign)[gate] ? 1 - ones : ones;
  }

  /** The share of ones in a node's row. */
  shareOf(rows: Int32Array, node: number): number {
    let ones = 0;
    for (let at = node * this.words; at < (node + 1) * this.words; at++) ones += popCount(rows[at]);
    return ones / (32 * this.words);
  }

  /** Inverts a node, and gives all that change under some vector, itself first. */
  invert(node: number): readonly number[] {
    const { changes, words } = this;
    for (const k of this.#changed) for (let w = 0; w < words; w++) changes[k * words + w] = 0;
    changes.fill(-1, node * words, (node + 1) * words);
    this.#changed = this.spread(node, this.#evaluate);
    return this.#changed;
  }

  /** How many nodes change with this one, on average. */
  strengthOf(node: number): number {
    let strength = 0;
    for (const k of this.invert(node)) strength += this.shareOf(this.changes, k);
    return strength;
  }

  /** Walks up from `source` in topological order, through the nodes that `passes` accepts, and gives those. */
  spread(source: number, passes: (node: number) => boolean): number[] {
    if (this.isOutOfTime()) return [source];
    const pending = this.#pending;
    const start = this.#readerStart;
    const readers = this.#readers;
    const reached: number[] = [];
    for (let node = source, word = source >> 5, lastWord = word; ; ) {
      if (node === source || passes(node)) {
        reached.push(node);
        for (let at = start[node]; at < start[node + 1]; at++) pending[readers[at] >> 5] |= 1 << readers[at];
        if (start[node] < start[node + 1]) lastWord = Math.max(lastWord, readers[start[node + 1] - 1] >> 5);
      }
      while (word <= lastWord && pending[word] === 0) word++;
      if (word > lastWord) return reached;
      node = 32 * word + 31 - Math.clz32(pending[word] & -pending[word]);
      pending[word] &= pending[word] - 1;
      this.steps++;
    }
  }

  readonly #evaluate = (gate: number): boolean => {
    const { values, changes, words } = this;
    const a = this.cone.deep[gate] * words;
    const b = this.cone.shallow[gate] * words;
    const signA = this.#deepSign[gate];
    const signB = this.#shallowSign[gate];
    const isAnd = this.#isAnd[gate];
    let any = 0;
    for (let w = 0, own = gate * words; w < words; w++) {
      const x = values[a + w] ^ changes[a + w] ^ signA;
      const y = values[b + w] ^ changes[b + w] ^ signB;
      changes[own + w] = (isAnd ? x & y : x ^ y) ^ values[own + w];
      any |= changes[own + w];
    }
    return any !== 0;
  };
}
