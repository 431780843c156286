// Tseitin, "On the Complexity of Derivation in Propositional Calculus".
import { extended, nodeOf, not, type Term, type Terms } from "../terms.ts";
import { FALSE, type Formula, type Literal } from "./formula.ts";

/** The values that a solver has found. */
export interface Assignment {
  value(literal: Literal): boolean;
}

/**
 * Terms in a formula. Only the nodes below the terms that are asked for get variables and clauses. Each encoder has
 * input variables of its own, so that several on one graph stand for several vectors.
 */
export class Encoder {
  readonly formula: Formula;
  readonly terms: Terms;
  /** The inputs that have a variable. */
  readonly inputs: number[] = [];
  /** The number of nodes that have a variable. */
  size = 0;
  /** By node. 0 for one that is not encoded yet. */
  #literals: Int32Array = Int32Array.of(FALSE);

  constructor(formula: Formula, terms: Terms) {
    this.formula = formula;
    this.terms = terms;
  }

  /** The literal that equals the term. This may add clauses, so use `known` while reading an assignment. */
  literalOf(term: Term): Literal {
    const known = this.known(term);
    if (known !== 0) return known;
    const { left, right, inputCount } = this.terms;
    if (this.#literals.length < left.length) this.#literals = extended(this.#literals, left.length);
    const literals = this.#literals;
    const pending = [nodeOf(term)];
    while (pending.length > 0) {
      const height = pending.length;
      const node = pending[height - 1];
      if (literals[node] === 0) {
        const operands = node <= inputCount ? [] : this.#widened(node, left[node], right[node]);
        for (let k = operands.length - 1; k >= 0; k--) {
          if (literals[nodeOf(operands[k])] === 0) pending.push(nodeOf(operands[k]));
        }
        if (pending.length > height) continue;
        literals[node] = this.#define(node, operands);
      }
      pending.pop();
    }
    return this.known(term);
  }

  /** The literal that the term has already, or 0. */
  known(term: Term): Literal {
    const literal = nodeOf(term) < this.#literals.length ? this.#literals[nodeOf(term)] : 0;
    return term & 1 ? 0 - literal : literal;
  }

  /** Adds the clause that one of the terms holds. */
  require(terms: readonly Term[]): void {
    this.formula.addClause(terms.map((term) => this.literalOf(term)));
  }

  /** The values of the first inputs, with `-` for those that nothing in the formula depends on. */
  cubeIn(assignment: Assignment, width = this.terms.inputCount): string {
    const values = new Array<string>(width).fill("-");
    for (const input of this.inputs) {
      if (input < width) values[input] = assignment.value(this.known(this.terms.input(input))) ? "1" : "0";
    }
    return values.join("");
  }

  /** A wide AND takes one variable, and its partial products none. */
  #widened(node: number, a: Term, b: Term): Term[] {
    const { terms } = this;
    if (terms.isXor(node) || !(this.#isInner(a) || this.#isInner(b))) return [a, b];
    const factors = new Set([a, b]);
    const operands: Term[] = [];
    for (const factor of factors) {
      if (this.#isInner(factor)) factors.add(terms.left[nodeOf(factor)]).add(terms.right[nodeOf(factor)]);
      else operands.push(factor);
    }
    return operands;
  }

  #isInner(term: Term): boolean {
    return this.known(term) === 0 && this.terms.partials.has(term);
  }

  #define(node: number, operands: readonly Term[]): Literal {
    const { formula } = this;
    const output = formula.newVariable();
    this.size++;
    if (this.terms.isXor(node)) {
      const a = this.known(operands[0]);
      const b = this.known(operands[1]);
      formula.addClause([-output, a, b]);
      formula.addClause([-output, -a, -b]);
      formula.addClause([output, -a, b]);
      formula.addClause([output, a, -b]);
    } else if (this.terms.isAnd(node)) {
      const clause: Literal[] = [];
      for (const operand of operands) {
        formula.addClause([-output, this.known(operand)]);
        clause.push(this.known(not(operand)));
      }
      clause.push(output);
      formula.addClause(clause);
    } else {
      this.inputs.push(node - 1);
    }
    return output;
  }
}
