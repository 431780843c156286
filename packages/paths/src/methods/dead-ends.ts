import { extended, type Term } from "@symatpg/logic";

const MOST_A_CONDITION = 64;

/**
 * Small sets of conditions that are known to rule out a further one. A few of them explain nearly all the dead
 * ends of a walk, and checking them takes no implications.
 */
export class DeadEnds {
  /** By term: how often it is on the walk's list. */
  #onList: Int32Array = new Int32Array(0);
  /** By term: the sets that rule it out, the most lately useful first. */
  readonly #reasons = new Map<Term, (readonly Term[])[]>();

  /** Makes room for the terms below `termCount`. */
  reserve(termCount: number): void {
    if (this.#onList.length < termCount) this.#onList = extended(this.#onList, termCount);
  }

  enter(condition: Term): void {
    this.#onList[condition]++;
  }

  leave(condition: Term): void {
    this.#onList[condition]--;
  }

  rulesOut(condition: Term): boolean {
    const sets = this.#reasons.get(condition);
    if (sets === undefined) return false;
    const onList = this.#onList;
    for (let place = 0; place < sets.length; place++) {
      const set = sets[place];
      let k = 0;
      while (k < set.length && onList[set[k]] > 0) k++;
      if (k < set.length) continue;
      sets[place] = sets[place >> 1];
      sets[place >> 1] = set;
      return true;
    }
    return false;
  }

  learn(condition: Term, reasons: readonly Term[]): void {
    const sets = this.#reasons.get(condition) ?? [];
    this.#reasons.set(condition, sets);
    if (sets.unshift(reasons) > MOST_A_CONDITION) sets.pop();
  }
}
