// Tseitin, "On the Complexity of Derivation in Propositional Calculus".
import { NEVER, nodeOf, type Term, type Terms } from "../terms.ts";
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
  readonly #literals = new Map<number, Literal>([[nodeOf(NEVER), FALSE]]);

  constructor(formula: Formula, terms: Terms) {
    this.formula = formula;
    this.terms = terms;
  }

  /** The number of nodes that have a literal. */
  get size(): number {
    return this.#literals.size;
  }

  /** The literal that equals the term. This may add clauses, so use `known` while reading an assignment. */
  literalOf(term: Term): Literal {
    const pending = [nodeOf(term)];
    while (pending.length > 0) {
      const height = pending.length;
      const node = pending[height - 1];
      if (!this.#literals.has(node)) {
        const operands = this.#operandsOf(node);
        for (let k = operands.length - 1; k >= 0; k--) {
          const literal = this.known(operands[k]);
          if (literal === 0) pending.push(nodeOf(operands[k]));
          operands[k] = literal;
        }
        if (pending.length > height) continue;
        this.#literals.set(node, this.#define(node, operands));
      }
      pending.pop();
    }
    return this.known(term);
  }

  /** The literal that the term has already, or 0. */
  known(term: Term): Literal {
    const literal = this.#literals.get(nodeOf(term)) ?? 0;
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
  #operandsOf(node: number): Term[] {
    const { terms } = this;
    if (node <= terms.inputCount) return [];
    const operands = [terms.left[node], terms.right[node]];
    const isInner = (term: Term): boolean => terms.partials.has(term) && this.known(term) === 0;
    if (terms.isXor(node) || !operands.some(isInner)) return operands;
    const factors = new Set(operands);
    for (const factor of factors) {
      if (isInner(factor)) factors.add(terms.left[nodeOf(factor)]).add(terms.right[nodeOf(factor)]);
    }
    return [...factors].filter((factor) => !isInner(factor));
  }

  #define(node: number, operands: readonly Literal[]): Literal {
    const { formula } = this;
    const output = formula.newVariable();
    if (this.terms.isXor(node)) {
      const [a, b] = operands;
      formula.addClause([-output, a, b]);
      formula.addClause([-output, -a, -b]);
      formula.addClause([output, -a, b]);
      formula.addClause([output, a, -b]);
    } else if (this.terms.isAnd(node)) {
      for (const operand of operands) formula.addClause([-output, operand]);
      formula.addClause([...operands.map((operand) => -operand), output]);
    } else {
      this.inputs.push(node - 1);
    }
    return output;
  }
}
