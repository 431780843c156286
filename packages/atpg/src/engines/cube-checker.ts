import { type Circuit, type Fault, Random } from "@symatpg/circuit";
import { Simulator } from "@symatpg/simulation";

/** How many cubes are simulated at once. Each takes one word of the block. */
export const CUBES_A_BLOCK = 16;

/** Simulates cubes under 32 fillings each: 30 random ones first, then all zeros and all ones. */
export class CubeChecker {
  readonly #simulator: Simulator;
  readonly #random: Random;
  readonly #rows: Int32Array;
  #count = 0;

  constructor({ netlist, lineTable }: Circuit, seed: number) {
    this.#simulator = new Simulator(netlist, lineTable, { blockSize: 32 * CUBES_A_BLOCK });
    this.#random = new Random(seed);
    this.#rows = new Int32Array(netlist.inputCount * CUBES_A_BLOCK);
  }

  apply(cubes: readonly string[]): void {
    cubes.forEach((cube, k) => {
      for (let input = 0; input < cube.length; input++) {
        const word =
          cube[input] === "-" ? (this.#random.word() >>> 2) | (1 << 31) : cube[input] === "1" ? -1 : 0;
        this.#rows[input * CUBES_A_BLOCK + k] = word;
      }
    });
    this.#count = cubes.length;
    this.#simulator.applyRows(this.#rows, 32 * cubes.length);
  }

  /** For each cube, whether all its fillings detect the fault in the same place of the list. */
  confirm(faults: readonly Fault[]): boolean[] {
    const rows = this.#simulator.detect(faults);
    return faults.map((_, k) => rows[k * CUBES_A_BLOCK + k] === -1);
  }

  /** The faults that some cube detects under one of the `fillings`, which has a bit for each. */
  detected(faults: readonly Fault[], fillings = -1): Fault[] {
    const rows = this.#simulator.detect(faults);
    return faults.filter((_, k) => {
      for (let cube = 0; cube < this.#count; cube++)
        if (rows[k * CUBES_A_BLOCK + cube] & fillings) return true;
      return false;
    });
  }
}
