import { type Circuit, faultOn, type Net } from "@symatpg/circuit";
import { finishUnless } from "@symatpg/jobs";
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
  readonly #isOutOfTime: () => boolean;

  constructor(circuit: Circuit, isOutOfTime: () => boolean) {
    this.#isOutOfTime = isOutOfTime;
    this.#circuit = circuit;
    this.#simulator = new Simulator(circuit.netlist, circuit.lineTable, { blockSize: 2 * PAIRS_AT_ONCE });
  }

  /**
   * A pair is a unit for a net if it changes the net and an output, and the net is observable under both vectors.
   * Once it must stop, the remaining pairs are not visited.
   */
  grade(
    pairs: readonly Pair[],
    nets: readonly Net[],
    visit: (pair: number, net: Net) => void,
    mustStop = this.#isOutOfTime,
  ): void {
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
      const rows = finishUnless(mustStop, simulator.detectInSteps(faults));
      if (rows === undefined) return;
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

  /** Once it must stop, no net counts as seen under the remaining vectors. */
  trace(vectors: readonly string[], mustStop: () => boolean): Trace {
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
      const rows = finishUnless(mustStop, simulator.detectInSteps(faults)) ?? [];
      for (let at = 0; at < rows.length; at++) {
        seen[Math.floor(at / (2 * rowWords)) * words + block * rowWords + (at % rowWords)] |= rows[at];
      }
    }
    const stepsIn = (table: Uint32Array) => {
      const known = new Array<bigint | undefined>(netCount);
      return (net: Net) => {
        known[net] ??= BigInt.asUintN(
          vectors.length,
          numberOf(table.subarray(net * words, (net + 1) * words)),
        );
        return known[net];
      };
    };
    return { vectors, ones: stepsIn(ones), seen: stepsIn(seen) };
  }

  #faultsOn(nets: readonly Net[]): Int32Array {
    const { ofNet } = this.#circuit.lineTable;
    return new Int32Array(2 * nets.length).map((_, k) => faultOn(ofNet[nets[k >> 1]], k & 1));
  }
}

/** The lowest word comes first. */
function numberOf(words: Uint32Array): bigint {
  if (words.length === 0) return 0n;
  if (words.length === 1) return BigInt(words[0]);
  const half = words.length >> 1;
  return (numberOf(words.subarray(half)) << BigInt(32 * half)) | numberOf(words.subarray(0, half));
}
