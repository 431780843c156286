// Kim, "Universal Test Set Generation for Multi-Level Test of Digital CMOS Circuits".
import type { Bdd, BddManager } from "@symatpg/bdd";
import { SymbolicCircuit } from "@symatpg/symbolic";
import type { Allowance } from "../work.ts";
import type { Equations, Occurrence } from "./equations.ts";
import { GateLogic } from "./gate-logic.ts";
import { type Leaf, realise } from "./realisation.ts";

/**
 * All the pairs of each occurrence of an input, from the whole circuit at once.
 * A set of pairs is the set of their vectors with that input 0.
 */
export class FlatPairs {
  /** Its variables are the inputs, named by their numbers. */
  readonly manager: BddManager;
  readonly #logic: GateLogic;
  readonly #model: SymbolicCircuit;
  readonly #leaves: ReadonlyMap<Occurrence | undefined, Leaf[]>;

  constructor(equations: Equations, { bytes, isOutOfTime }: Allowance) {
    this.#logic = new GateLogic(realise(equations, "static"));
    this.#model = new SymbolicCircuit(this.#logic.circuit, { memory: bytes / 2 ** 20 });
    this.#leaves = leavesByOccurrence(this.#logic.realisation.leaves);
    this.manager = this.#model.manager;
    this.manager.store.kernel.limits.isOutOfTime = isOutOfTime;
  }

  /** The pairs change an output, and leave the occurrence observable under both vectors. */
  of(occurrence: Occurrence): Bdd {
    const input = occurrence.variable;
    const observable = (net: number): Bdd => this.#model.difference(String(net));
    const inBoth = (this.#leaves.get(occurrence) ?? []).reduce(
      (set, leaf) => set.or(observable(this.#logic.netOfLeaf(leaf)).forall(input)),
      this.manager.zero,
    );
    return inBoth.isEmpty() ? inBoth : inBoth.and(observable(input)).and(this.manager.variable(input).not());
  }
}

export function leavesByOccurrence(leaves: readonly Leaf[]): Map<Occurrence | undefined, Leaf[]> {
  const groups = new Map<Occurrence | undefined, Leaf[]>();
  for (const leaf of leaves) {
    if (groups.get(leaf.occurrence)?.push(leaf) === undefined) groups.set(leaf.occurrence, [leaf]);
  }
  return groups;
}
