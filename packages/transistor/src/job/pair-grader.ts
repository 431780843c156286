import { type Circuit, faultOn, type Net } from "@symatpg/circuit";
import { Simulator } from "@symatpg/simulation";
import type { Pair } from "../cmos/chain.ts";
import type { Trace } from "../cmos/claims.ts";

/** The pairs that are simulated at once. Their first vectors are one half of a block, and their second the other. */
export const PAIRS_AT_ONCE = 128;
const WORDS = PAIRS_AT_ONCE / 32;

/** Finds by simulation which pairs are units for which nets. */
export class PairGrader {
  readonly #circuit: Circuit;
  readonly #simulator: Simulator;

  constructor(circuit: Circuit) {
    this.#circuit = circuit;
    this.#simulator = new Simulator(circuit.netlist, circuit.lineTable, { blockSize: 2 * PAIRS_AT_ONCE });
  }

  /** A pair is a unit for a net if it changes the net and an output, and the net is observable under both vectors. */
  grade(pairs: readonly Pair[], nets: readonly Net[], visit: (pair: number, net: Net) => void): void {
    const simulator = this.#simulator;
    const faults = this.#faultsOn(nets);
    for (let start = 0; start < pairs.length; start += PAIRS_AT_ONCE) {
      // A block is filled up with pairs that change nothing.
      const half = (k: number) =>
        Array.from({ length: PAIRS_AT_ONCE }, (_, at) => pairs.at(start + at)?.[k] ?? pairs[0][0]);
      simulator.apply([...half(0), ...half(1)]);
      const changes = new Int32Array(WORDS);
      for (const output of this.#circuit.netlist.outputs) {
        const values = simulator.valuesOf(output);
        for (let word = 0; word < WORDS; word++) changes[word] |= values[word] ^ values[WORDS + word];
      }
      const rows = simulator.detect(faults);
      for (let k = 0; k < nets.length; k++) {
        for (let word = 0; word < WORDS; word++) {
          const [seenAt1, seenAt0] = [4 * k * WORDS + word, (4 * k + 2) * WORDS + word];
          const toggled = (rows[seenAt1] & rows[seenAt0 + WORDS]) | (rows[seenAt0] & rows[seenAt1 + WORDS]);
          for (let bits = toggled & changes[word]; bits !== 0; bits &= bits - 1) {
            visit(start + 32 * word + 31 - Math.clz32(bits & -bits), nets[k]);
          }
        }
      }
    }
  }

  trace(vectors: readonly string[]): Trace {
    const { netCount } = this.#circuit.netlist;
    const simulator = this.#simulator;
    const { blockSize, rowWords } = simulator;
    const words = rowWords * Math.ceil(vectors.length / blockSize);
    const [ones, seen] = [0, 1].map(() => new Uint32Array(netCount * words));
    const faults = this.#faultsOn(Array.from({ length: netCount }, (_, net) => net));
    for (let block = 0; block * blockSize < vectors.length; block++) {
      simulator.apply(vectors.slice(block * blockSize, (block + 1) * blockSize));
      for (let net = 0; net < netCount; net++)
        ones.set(simulator.valuesOf(net), net * words + block * rowWords);
      const rows = simulator.detect(faults);
      for (let at = 0; at < rows.length; at++) {
        seen[Math.floor(at / (2 * rowWords)) * words + block * rowWords + (at % rowWords)] |= rows[at];
      }
    }
    const stepsIn = (table: Uint32Array) => (net: Net) => {
      const digits = Array.from(table.subarray(net * words, (net + 1) * words), (word) =>
        word.toString(16).padStart(8, "0"),
      );
      return BigInt.asUintN(vectors.length, BigInt(`0x0${digits.reverse().join("")}`));
    };
    return { vectors, ones: stepsIn(ones), seen: stepsIn(seen) };
  }

  #faultsOn(nets: readonly Net[]): Int32Array {
    const { ofNet } = this.#circuit.lineTable;
    return new Int32Array(2 * nets.length).map((_, k) => faultOn(ofNet[nets[k >> 1]], k & 1));
  }
}
