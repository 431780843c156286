import { type Fault, faninsOf, lineOf, NONE } from "@symatpg/circuit";
import { CircuitEncoder, encodeXor, FALSE, type Literal, type Solver } from "@symatpg/sat";
import type { Context } from "./context.ts";
import { coneOf, encodeMiter, Faults, PatternCopies } from "./copies.ts";
import { Counter } from "./counter.ts";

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
  readonly #suspects: readonly Fault[];
  readonly #solver: Solver;
  readonly #faults: Faults;
  readonly #good: CircuitEncoder;
  readonly #copies: PatternCopies;
  readonly #counter: Counter;

  constructor(context: Context, suspects: readonly Fault[]) {
    const { circuit } = context;
    const solver = context.createSolver();
    const columns = [...circuit.outputs.keys()];
    const cone = coneOf(circuit.netlist, columns);
    this.#context = context;
    this.#suspects = suspects;
    this.#solver = solver;
    this.#faults = Faults.selectable(solver, circuit, suspects);
    this.#good = new CircuitEncoder(solver, circuit.netlist);
    this.#copies = new PatternCopies(this.#faults, columns, cone);
    const selectors = suspects.map(this.#faults.selectorOf);
    this.#counter = new Counter(solver, selectors);
    for (const selector of selectors) solver.prefer(-selector);
    const { detects, faulty } = encodeMiter(this.#faults, this.#good);
    solver.addClause([detects]);
    this.#explainDifferences(faulty, cone);
  }

  requirePassing(pattern: string, response: string): void {
    this.#context.checkTime();
    this.#copies.requirePassing(pattern, response);
  }

  /** An escape of at most `size` faults, null if there is none, or undefined if `conflicts` are not enough. */
  find(size: number, conflicts = Infinity): Escape | null | undefined {
    const solver = this.#solver;
    const isFound = this.#context.isSatisfiable(solver, [this.#counter.atMost(size)], conflicts);
    if (!isFound) return isFound === false ? null : undefined;
    const faults = this.#suspects.filter((fault) => solver.value(this.#faults.selectorOf(fault)));
    return { faults, test: this.#context.fill(this.#good.cubeIn(solver)) };
  }

  dispose(): void {
    this.#solver.dispose();
  }

  /**
   * A net differs only through a fault at its gate or a difference before it. Without these clauses the solver,
   * having ruled out all faults, would still have to prove two equal circuits equivalent.
   */
  #explainDifferences(faulty: CircuitEncoder, cone: Int32Array): void {
    const { netlist, lineTable } = this.#context.circuit;
    const causes = new Map<number, Literal[]>();
    for (const fault of this.#suspects) {
      const line = lineOf(fault);
      const gate = lineTable.pin[line] === NONE ? lineTable.net[line] : netlist.pinGate[lineTable.pin[line]];
      causes.set(gate, [...(causes.get(gate) ?? []), this.#faults.selectorOf(fault)]);
    }
    const differs = new Int32Array(netlist.netCount);
    for (const net of cone) {
      differs[net] = encodeXor(this.#solver, this.#good.literalOf(net), faulty.literalOf(net));
      if (differs[net] === FALSE) continue;
      const before = Array.from(faninsOf(netlist, net), (fanin) => differs[fanin]);
      this.#solver.addClause([-differs[net], ...before, ...(causes.get(net) ?? [])]);
    }
  }
}
