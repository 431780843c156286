import { BLOCK_SIZE, ROW_WORDS } from "@symatpg/atpg";
import { type Circuit, type Fault, Random, type TwoInputGraph, twoInputGraph } from "@symatpg/circuit";
import { nodeOf, type Term } from "@symatpg/logic";
import { Simulator } from "@symatpg/simulation";
import { Intersection } from "./intersection.ts";

/** A 0 or a 1 for each input. */
export type Vector = Uint8Array;

/** What the searches of one thread share: the solver, a block of vectors to simulate, and the clock. */
export class Context {
  readonly circuit: Circuit;
  readonly graph: TwoInputGraph;
  /** One more than the highest fault. */
  readonly faultCount: number;
  readonly random: Random;
  readonly tests: Intersection;
  readonly isStopped: () => boolean;
  /** Work outside the solver, in steps that take about as long as the solver's. */
  otherWork = 0;
  readonly #simulator: Simulator;
  /** A row for each input, with a lane for each vector of the block. */
  readonly #rows: Int32Array;

  constructor(circuit: Circuit, seed: number, termBytes: number, isStopped: () => boolean) {
    const { netlist, lineTable } = circuit;
    this.circuit = circuit;
    this.graph = twoInputGraph(netlist, lineTable);
    this.faultCount = lineTable.faultCount;
    this.random = new Random(seed);
    this.tests = new Intersection(circuit, termBytes);
    this.isStopped = isStopped;
    this.#simulator = new Simulator(netlist, lineTable);
    this.#rows = new Int32Array(this.graph.inputCount * ROW_WORDS);
  }

  /** A clock that runs the same on every machine. */
  get work(): number {
    return this.tests.work + this.otherWork;
  }

  /** Gives a test that holds until so much more work is done, or the job is stopped. */
  allow(work: number): () => boolean {
    const end = this.work + work;
    return () => this.work < end && !this.isStopped();
  }

  /** Puts the vector in every lane. */
  spread(vector: Vector): void {
    const rows = this.#rows;
    for (let word = 0; word < rows.length; word++) rows[word] = -vector[(word / ROW_WORDS) | 0];
  }

  /** Puts a random vector of the cube in every lane. */
  scatter(cube: readonly Term[]): void {
    const rows = this.#rows;
    for (let word = 0; word < rows.length; word++) rows[word] = this.random.word();
    for (const term of cube)
      rows.fill((term & 1) - 1, (nodeOf(term) - 1) * ROW_WORDS, nodeOf(term) * ROW_WORDS);
  }

  invert(input: number, lane: number): void {
    this.#rows[input * ROW_WORDS + (lane >> 5)] ^= 1 << lane;
  }

  vectorAt(lane: number): Vector {
    const vector = new Uint8Array(this.graph.inputCount);
    for (let input = 0; input < vector.length; input++) {
      vector[input] = (this.#rows[input * ROW_WORDS + (lane >> 5)] >>> lane) & 1;
    }
    return vector;
  }

  /** A row for each fault: the lanes that detect it. It lasts until the next simulation. */
  simulate(faults: ArrayLike<Fault>, lanes = BLOCK_SIZE): Int32Array {
    this.otherWork += 50 + (this.graph.nodeCount >> 3) + 3 * faults.length;
    this.#simulator.applyRows(this.#rows, lanes);
    return this.#simulator.detect(faults);
  }

  /** For each vector, those of the faults that it detects. */
  detectedBy(vectors: readonly Vector[], faults: ArrayLike<Fault>): Fault[][] {
    const lists = vectors.map((): Fault[] => []);
    for (let start = 0; start < vectors.length; start += BLOCK_SIZE) {
      const block = vectors.slice(start, start + BLOCK_SIZE);
      this.#rows.fill(0);
      block.forEach((vector, lane) => {
        for (let input = 0; input < vector.length; input++) if (vector[input]) this.invert(input, lane);
      });
      const rows = this.simulate(faults, block.length);
      for (let k = 0; k < faults.length; k++) {
        for (let word = 0; 32 * word < block.length; word++) {
          for (let bits = rows[k * ROW_WORDS + word]; bits !== 0; bits &= bits - 1) {
            lists[start + 32 * word + lowestBit(bits)].push(faults[k]);
          }
        }
      }
    }
    return lists;
  }

  /** For each fault of the circuit, how many of the lists hold it. */
  tally(lists: readonly (readonly Fault[])[]): Int32Array {
    const counts = new Int32Array(this.faultCount);
    for (const list of lists) {
      for (const fault of list) counts[fault]++;
      this.otherWork += list.length >> 2;
    }
    return counts;
  }
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
