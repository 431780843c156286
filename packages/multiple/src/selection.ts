import { type Circuit, type Fault, faultOn, type Line, lineOf } from "@symatpg/circuit";
import {
  ALWAYS,
  type Changes,
  Copy,
  Encoder,
  type Literal,
  NEVER,
  not,
  type Term,
  Terms,
} from "@symatpg/logic";
import type { Solver } from "@symatpg/sat";

/** Stuck-at faults of which a solver selects any, but not both of one line. */
export class Selection {
  /** Its graph has the circuit's inputs, and after them one for each fault. */
  readonly encoder: Encoder;
  /** For each fault, the condition that it is present. */
  readonly selectors: ReadonlyMap<Fault, Term>;
  readonly changes: Changes;
  readonly #circuit: Circuit;

  constructor(solver: Solver, circuit: Circuit, faults: readonly Fault[]) {
    const terms = new Terms(circuit.inputs.length + faults.length);
    this.#circuit = circuit;
    this.encoder = new Encoder(solver, terms);
    this.selectors = new Map(faults.map((fault, k) => [fault, terms.input(circuit.inputs.length + k)]));
    const literals = faults.map(this.literalOf);
    this.changes = new Map(Array.from(new Set(faults.map(lineOf)), (line) => [line, this.#changeOn(line)]));
    for (const literal of literals) solver.prefer(-literal);
  }

  readonly literalOf = (fault: Fault): Literal => this.encoder.literalOf(this.selectors.get(fault) ?? NEVER);

  /**
   * Demands that the faults give the good response to the pattern, in these output columns. A gate that two patterns
   * leave alike is one term. That keeps the formula small, and tells the solver what it could hardly learn: whatever
   * the faults are, a cone has one value under two patterns that agree on its inputs.
   */
  requirePassing(pattern: string, response: string, columns: Iterable<number>): void {
    const faulty = new Copy(this.encoder.terms, this.#circuit, (net) => Number(pattern[net]), [this.changes]);
    for (const column of columns)
      this.encoder.require([not(faulty.atColumn(column)) ^ Number(response[column])]);
  }

  #changeOn(line: Line): (driven: Term) => Term {
    const { terms } = this.encoder;
    const [low, high] = [0, 1].map((value) => this.selectors.get(faultOn(line, value)) ?? NEVER);
    if (low !== NEVER && high !== NEVER) this.encoder.require([not(low), not(high)]);
    return (driven) => (driven === ALWAYS ? not(low) : terms.or(terms.and(driven, not(low)), high));
  }
}
