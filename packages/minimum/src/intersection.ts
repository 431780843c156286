import { type Fault, siteOf, type TwoInputGraph } from "@symatpg/circuit";
import { GateSolver, type Outcome } from "./solver/gate-solver.ts";
import type { Distances, Literal } from "./solver/gates.ts";
import { GATES_A_NODE, Observability } from "./solver/observability.ts";

/**
 * The intersection of some faults' complete test sets. A set is held as a formula, the fault's excitation and its
 * Boolean difference, which is never more than a few times the circuit's size.
 */
export class Intersection {
  readonly solver: GateSolver;
  readonly #graph: TwoInputGraph;
  readonly #observability: Observability;
  readonly #ofStem = new Map<number, Literal>();

  constructor(graph: TwoInputGraph) {
    this.#graph = graph;
    this.solver = new GateSolver(graph);
    this.#observability = new Observability(this.solver);
  }

  /** Starts from the tests of a fault that has some. Cubes will be close to the vector behind `near`. */
  begin(fault: Fault, near?: Distances): void {
    this.clear(near);
    const { local, stem } = this.regionOf(fault);
    this.solver.assert(local);
    this.solver.assert(this.observabilityOf(stem));
  }

  clear(near?: Distances): void {
    this.solver.reset(near);
    this.#ofStem.clear();
  }

  /** Looks for a cube of the set as it stands, and leaves it in `solver.cube`. */
  findCube(conflicts: number): boolean {
    return this.solver.add(this.solver.gates.one, conflicts) === "possible";
  }

  /** Narrows the set to the tests of one more fault, if some are found in it. `solver.cube` then holds a cube of them. */
  narrow(fault: Fault, conflicts: number): Outcome {
    const { solver } = this;
    if (solver.gates.capacity - solver.gates.count < (GATES_A_NODE + 1) * this.#graph.nodeCount)
      return "unknown";
    const { local, stem } = this.regionOf(fault);
    if (solver.refutes(local)) return "impossible";
    return solver.add(solver.and(local, this.observabilityOf(stem)), conflicts);
  }

  /** The stem of the fault's fan-out-free region, and the condition under which the fault inverts it. */
  regionOf(fault: Fault): { local: Literal; stem: number } {
    const { operands, isXor, fanoutStart, fanouts } = this.#graph;
    const site = siteOf(this.#graph, fault);
    const place = (site >> 1) & 3;
    let node = site >> 3;
    let local = (place === 0 ? 2 * node : operands[2 * node + place - 1] & ~1) + (site & 1);
    if (place !== 0 && !isXor[node]) local = this.solver.and(local, operands[2 * node + 2 - place]);
    while (fanoutStart[node + 1] - fanoutStart[node] === 1) {
      const gate = fanouts[fanoutStart[node]];
      const side = operands[2 * gate + Number(operands[2 * gate] >> 1 === node)];
      if (!isXor[gate]) local = this.solver.and(local, side);
      node = gate;
    }
    return { local, stem: node };
  }

  observabilityOf(stem: number): Literal {
    const literal = this.#ofStem.get(stem) ?? this.#observability.of(stem);
    this.#ofStem.set(stem, literal);
    return literal;
  }
}
