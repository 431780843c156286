import { type Circuit, checkRows, type Fault, InputError } from "@symatpg/circuit";
import { Simulator } from "@symatpg/simulation";
import { BLOCK } from "./workbench.ts";

const LARGEST_BLOCK = 1024;

/** What the part did under one block of patterns, in the simulator's rows. */
export interface ObservedBlock {
  readonly patterns: readonly string[];
  /** A row for each output: where it was seen, and where it was wrong. */
  readonly seen: Int32Array;
  readonly wrong: Int32Array;
  /** One row each: the patterns with a wrong output, and those with every output seen to be right. */
  readonly failing: Int32Array;
  readonly passing: Int32Array;
}

/** How a fault's responses compare with the part's, in output bits. */
export interface Mismatch {
  /** Wrong in the part, but right with the fault. */
  missed: number;
  /** Right in the part, but wrong with the fault. */
  mispredicted: number;
}

/** The patterns and the responses of one part. */
export class Observation {
  readonly simulator: Simulator;
  readonly #blocks: ObservedBlock[] = [];
  #applied: ObservedBlock | undefined;
  failingPatterns = 0;
  failingBits = 0;

  constructor(circuit: Circuit, patterns: readonly string[], responses: readonly string[]) {
    checkRows("pattern", patterns, circuit.inputs.length);
    checkRows("response", responses, circuit.outputs.length);
    if (patterns.length !== responses.length) {
      throw new InputError(
        `each pattern needs one response, but the patterns number ${patterns.length} and the responses ${responses.length}.`,
      );
    }
    const blockSize = Math.min(LARGEST_BLOCK, BLOCK * Math.max(1, Math.ceil(patterns.length / BLOCK)));
    this.simulator = new Simulator(circuit.netlist, circuit.lineTable, { blockSize });
    for (let first = 0; first < patterns.length; first += blockSize) {
      this.#add(patterns.slice(first, first + blockSize), responses.slice(first, first + blockSize));
    }
  }

  /** Each block in turn, with the simulator ready for it. */
  *blocks(): Iterable<ObservedBlock> {
    for (const block of this.#blocks) {
      if (block !== this.#applied) this.simulator.apply(block.patterns);
      this.#applied = block;
      yield block;
    }
  }

  /** Adds the current block's share to `mismatch`, and marks in `where` the patterns that have one. */
  compare(
    { seen, wrong }: ObservedBlock,
    fault: Fault | readonly Fault[],
    mismatch: Mismatch,
    where?: Int32Array,
  ): Mismatch {
    const predicted = this.simulator.differences(fault);
    for (let word = 0; word < predicted.length; word++) {
      const differing = (predicted[word] & seen[word]) ^ wrong[word];
      if (differing === 0) continue;
      mismatch.missed += countOnes(differing & wrong[word]);
      mismatch.mispredicted += countOnes(differing & ~wrong[word]);
      if (where !== undefined) where[word % where.length] |= differing;
    }
    return mismatch;
  }

  #add(patterns: readonly string[], responses: readonly string[]): void {
    const { rowWords } = this.simulator;
    const columns = responses[0].length;
    const [seen, wrong, failing, passing] = [columns, columns, 1, 1].map(
      (rows) => new Int32Array(rows * rowWords),
    );
    this.simulator.apply(patterns);
    this.simulator.responses().forEach((good, k) => {
      const [word, bit] = [k >> 5, 1 << k];
      for (let column = 0; column < columns; column++) {
        if (responses[k][column] === "-") continue;
        seen[column * rowWords + word] |= bit;
        if (responses[k][column] === good[column]) continue;
        wrong[column * rowWords + word] |= bit;
        failing[word] |= bit;
        this.failingBits++;
      }
      if (failing[word] & bit) this.failingPatterns++;
      if (responses[k] === good) passing[word] |= bit;
    });
    this.#applied = { patterns, seen, wrong, failing, passing };
    this.#blocks.push(this.#applied);
  }
}

export function noMismatch(): Mismatch {
  return { missed: 0, mispredicted: 0 };
}

export function distanceOf({ missed, mispredicted }: Mismatch): number {
  return missed + mispredicted;
}

export function countOnes(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
