import type { Fault } from "@symatpg/circuit";
import { ROW_WORDS } from "./block.ts";

/** Keeps count of the detections that each fault still needs, and drops the faults that need none. */
export class Ledger {
  readonly need: Int32Array;
  #live: Int32Array;

  /** `need` has an entry for every fault of the circuit, and is copied. The live faults keep the order given. */
  constructor(faults: Int32Array, need: Int32Array) {
    this.need = need.slice();
    this.#live = faults.slice();
  }

  /** The faults that needed a detection after the last `credit`. The next one overwrites the array. */
  get live(): Int32Array {
    return this.#live;
  }

  /** Drops the faults whose need has been set to 0. */
  dropSatisfied(): void {
    this.#live = this.#live.filter((fault) => this.need[fault] > 0);
  }

  /**
   * Counts the patterns in `lanes` of the simulator's block, in order, for as long as a fault needs them.
   * `detections` has a row for each live fault.
   */
  credit(detections: Int32Array, lanes: Int32Array, onCredit?: (fault: Fault, lane: number) => void): void {
    const { need } = this;
    const live = this.#live;
    let kept = 0;
    for (let k = 0; k < live.length; k++) {
      const fault = live[k];
      for (let word = 0; word < ROW_WORDS; word++) {
        let bits = detections[k * ROW_WORDS + word] & lanes[word];
        for (; bits !== 0 && need[fault] > 0; bits &= bits - 1) {
          need[fault]--;
          onCredit?.(fault, 32 * word + 31 - Math.clz32(bits & -bits));
        }
      }
      if (need[fault] > 0) live[kept++] = fault;
    }
    this.#live = live.subarray(0, kept);
  }
}
