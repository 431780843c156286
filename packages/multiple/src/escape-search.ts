import { collapseByEquivalence, type Fault } from "@symatpg/circuit";
import type { Context } from "./context.ts";
import { type Escape, EscapeFormula } from "./escape-formula.ts";
import { detectsTogether, missedBy, responsesTo, testsFor } from "./patterns.ts";
import { strengthen } from "./strengthen.ts";
import { findSuspects } from "./suspects.ts";

/** The first turn of the whole question, which then takes turns with that for the next size. */
const FIRST_CONFLICTS = 50_000;

/**
 * Looks for detectable combinations of at most `maxFaults` faults that a growing set of patterns misses.
 *
 * It selects among all lines, not only the checkpoints, on which one fault may take several to imitate. One fault of
 * each equivalence class is enough: putting it in the place of another changes no function and adds no fault.
 */
export class EscapeSearch {
  readonly patterns: string[];
  /** The escapes for which patterns were added. */
  readonly repaired: Escape[] = [];
  /** No combination of so many faults, or fewer, escapes. */
  provedUpTo = 0;
  /** The smallest escape that is known. */
  escape: Escape | undefined;
  readonly #context: Context;
  readonly #maxFaults: number;
  readonly #faults: readonly Fault[];
  #suspects: readonly Fault[] = [];
  #formula: EscapeFormula | undefined;

  constructor(context: Context, patterns: readonly string[], maxFaults = Infinity) {
    this.#context = context;
    this.patterns = [...patterns];
    this.#maxFaults = maxFaults;
    this.#faults = collapseByEquivalence(context.circuit.netlist, context.circuit.lineTable);
  }

  get isComplete(): boolean {
    return this.provedUpTo >= this.#maxFaults;
  }

  /** Finds some escape, or proves that there is none. */
  findAny(): Escape | undefined {
    if (this.provedUpTo === 0) {
      for (const { fault, test } of this.#singleTests()) return this.#keep({ faults: [fault], test });
      this.provedUpTo = 1;
    }
    // If time runs out, a proof for small combinations is better than none.
    for (let conflicts = FIRST_CONFLICTS; !this.isComplete; conflicts *= 2) {
      const found = this.#ask(this.#maxFaults, conflicts) ?? this.#ask(this.provedUpTo + 1, conflicts / 8);
      if (found !== undefined) return found;
    }
    return undefined;
  }

  /** Finds an escape of the fewest faults, or proves that there is none. */
  findSmallest(): void {
    this.findAny();
    while (this.escape !== undefined && this.provedUpTo + 1 < this.escape.faults.length) {
      this.#ask(this.provedUpTo + 1, Infinity);
    }
  }

  /** Adds a test for one escape after another, until there is none. `offered` are patterns for single faults. */
  complete(offered: readonly string[] = []): void {
    const missed = missedBy(this.#context, this.patterns, this.#faults);
    const first = this.#context.firstDetections(offered, missed);
    offered.forEach((test, index) => {
      if (first.includes(index)) this.#repair({ faults: [missed[first.indexOf(index)]], test });
    });
    for (const { fault, test } of this.#singleTests()) this.#repair({ faults: [fault], test });
    this.provedUpTo = Math.max(this.provedUpTo, 1);
    for (let found = this.findAny(); found !== undefined; found = this.findAny()) {
      this.#repair({ ...found, test: strengthen(this.#context, found, this.patterns, this.#suspects) });
    }
  }

  dispose(): void {
    this.#formula?.dispose();
  }

  /** Single faults need no selectors: simulation finds those that are missed. */
  #singleTests() {
    return testsFor(this.#context, missedBy(this.#context, this.patterns, this.#faults));
  }

  #ask(size: number, conflicts: number): Escape | undefined {
    if (this.isComplete) return undefined;
    this.#formula ??= this.#formulate();
    const found = this.#formula.find(size, conflicts);
    if (found === null) this.provedUpTo = size;
    return found ? this.#keep(this.#shrink(found)) : undefined;
  }

  #formulate(): EscapeFormula {
    const { patterns } = this;
    const responses = responsesTo(this.#context, patterns);
    this.#suspects = findSuspects(this.#context, this.#faults, { patterns, responses }, this.#maxFaults);
    const formula = new EscapeFormula(this.#context, this.#suspects);
    for (const [k, pattern] of patterns.entries()) formula.requirePassing(pattern, responses[k]);
    return formula;
  }

  /** Drops the faults that play no part: a model is apt to select some that are hidden or redundant. */
  #shrink({ faults, test }: Escape): Escape {
    const escapes = (fewer: readonly Fault[]) =>
      detectsTogether(this.#context, [test], fewer) && !detectsTogether(this.#context, this.patterns, fewer);
    let kept = faults;
    for (const fault of faults) {
      const fewer = kept.filter((other) => other !== fault);
      if (fewer.length > 0 && escapes(fewer)) kept = fewer;
    }
    return { faults: kept, test };
  }

  #keep(found: Escape): Escape {
    this.escape = found;
    return found;
  }

  #repair(found: Escape): void {
    this.escape = undefined;
    this.repaired.push(found);
    this.patterns.push(found.test);
    this.#formula?.requirePassing(found.test, responsesTo(this.#context, [found.test])[0]);
  }
}
