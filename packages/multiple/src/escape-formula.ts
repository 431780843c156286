import { type Fault, faninsOf, firstNetOf, lineOf, type Net, outputCone } from "@symatpg/circuit";
import { Copy, Miter, NEVER, not, type Term } from "@symatpg/logic";
import type { Solver } from "@symatpg/sat";
import type { Context } from "./context.ts";
import { Counter } from "./counter.ts";
import { Selection } from "./selection.ts";

/** Faults that the patterns miss when all are present, and a vector that detects them. */
export interface Escape {
  readonly faults: readonly Fault[];
  readonly test: string;
}

/**
 * The question "is there a detectable combination of these faults that passes the patterns?" as one formula:
 * a selector for each fault, a faulty circuit for each pattern, and a miter that finds the combination's test.
 */
export class EscapeFormula {
  readonly #context: Context;
  readonly #solver: Solver;
  readonly #selection: Selection;
  readonly #counter: Counter;

  constructor(context: Context, suspects: readonly Fault[]) {
    this.#context = context;
    this.#solver = context.createSolver();
    this.#selection = new Selection(this.#solver, context.circuit, suspects);
    const { encoder, changes, literalOf } = this.#selection;
    this.#counter = new Counter(this.#solver, suspects.map(literalOf));
    const miter = Miter.of(new Copy(encoder.terms, context.circuit), changes);
    encoder.require([miter.differs()]);
    this.#explainDifferences(miter);
  }

  requirePassing(pattern: string, response: string): void {
    this.#context.checkTime();
    this.#selection.requirePassing(pattern, response, this.#context.circuit.outputs.keys());
  }

  /** An escape of at most `size` faults, null if there is none, or undefined if `conflicts` are not enough. */
  find(size: number, conflicts = Infinity): Escape | null | undefined {
    const solver = this.#solver;
    const isFound = this.#context.isSatisfiable(solver, [this.#counter.atMost(size)], conflicts);
    if (!isFound) return isFound === false ? null : undefined;
    const { encoder, selectors, literalOf } = this.#selection;
    const faults = [...selectors.keys()].filter((fault) => solver.value(literalOf(fault)));
    return { faults, test: this.#context.fill(encoder.cubeIn(solver, this.#context.circuit.inputs.length)) };
  }

  dispose(): void {
    this.#solver.dispose();
  }

  /**
   * A net differs only through a fault at its gate or a difference before it. Without these clauses the solver,
   * having ruled out all faults, would still have to prove two equal circuits equivalent.
   */
  #explainDifferences(miter: Miter): void {
    const { netlist, lineTable } = this.#context.circuit;
    const causes = new Map<Net, Term[]>();
    for (const [fault, selector] of this.#selection.selectors) {
      const gate = firstNetOf(netlist, lineTable, lineOf(fault));
      causes.set(gate, [...(causes.get(gate) ?? []), selector]);
    }
    for (const net of outputCone(netlist, [...netlist.outputs.keys()])) {
      const differs = miter.differsAtNet(net);
      if (differs === NEVER) continue;
      const before = Array.from(faninsOf(netlist, net), (fanin) => miter.differsAtNet(fanin));
      this.#selection.encoder.require([not(differs), ...before, ...(causes.get(net) ?? [])]);
    }
  }
}
