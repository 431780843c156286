import { type Net, NONE } from "@symatpg/circuit";
import type { TestCube } from "./test-cube.ts";
import { costOf } from "./values.ts";

/**
 * Picks the next gate to justify, so as to fail early. No one order does that on all circuits, so there are two:
 * depth first, with the gate that failed last before all others; and hardest first.
 */
export class JFrontier {
  readonly #cube: TestCube;
  readonly #control: Float64Array;
  /** The gates for which a choice was reversed, the latest last. */
  readonly #reversed: Net[] = [];
  #isDepthFirst = true;

  constructor(cube: TestCube, control: Float64Array) {
    this.#cube = cube;
    this.#control = control;
  }

  reset(): void {
    this.#reversed.length = 0;
    this.#isDepthFirst = true;
  }

  changeOrder(): void {
    this.#isDepthFirst = !this.#isDepthFirst;
  }

  noteReversal(gate: Net): void {
    const place = this.#reversed.lastIndexOf(gate);
    if (place >= 0) this.#reversed.splice(place, 1);
    this.#reversed.push(gate);
  }

  /** `NONE` if every gate is justified. */
  next(): Net {
    if (!this.#isDepthFirst) return this.#hardest();
    const failed = this.#lastUnjustified(this.#reversed);
    return failed === NONE ? this.#lastUnjustified(this.#cube.frontierLog) : failed;
  }

  #lastUnjustified(gates: readonly Net[]): Net {
    const { isUnjustified } = this.#cube;
    for (let k = gates.length - 1; k >= 0; k--) if (isUnjustified[gates[k]]) return gates[k];
    return NONE;
  }

  #hardest(): Net {
    const { frontierLog, isUnjustified, values } = this.#cube;
    let hardest = NONE;
    let most = 0;
    for (const gate of frontierLog) {
      if (isUnjustified[gate] === 0) continue;
      const cost = costOf(this.#control, gate, values[gate]);
      if (cost >= most) [hardest, most] = [gate, cost];
    }
    return hardest;
  }
}
