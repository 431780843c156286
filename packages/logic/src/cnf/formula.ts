/** As in DIMACS: a variable, counting from 1, or its negative for the complement. */
export type Literal = number;

/** Variable 1 of every formula is true, so that a constant is a literal like any other. */
export const TRUE: Literal = 1;
export const FALSE: Literal = -1;

/** Takes clauses: a solver, or a text in the making. */
export interface Formula {
  newVariable(): Literal;
  /** The array is not kept, so it may be reused. */
  addClause(literals: readonly Literal[]): void;
}

/** The literal that says "`literal` has this value", for a value of 0 or 1. */
export function having(literal: Literal, value: number): Literal {
  return value ? literal : -literal;
}

/** A formula that is kept to be written in the DIMACS format. */
export class DimacsFormula implements Formula {
  readonly #clauses: string[] = [`${TRUE} 0`];
  #variableCount = 1;

  newVariable(): Literal {
    return ++this.#variableCount;
  }

  addClause(literals: readonly Literal[]): void {
    this.#clauses.push([...literals, 0].join(" "));
  }

  text(comments: readonly string[] = []): string {
    const header = `p cnf ${this.#variableCount} ${this.#clauses.length}`;
    return `${[...comments.map((comment) => `c ${comment}`), header].concat(this.#clauses).join("\n")}\n`;
  }
}
