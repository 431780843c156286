// Sinz, "Towards an Optimal CNF Encoding of Boolean Cardinality Constraints".
import { FALSE, type Formula, type Literal, TRUE } from "@symatpg/logic";

/** Sinz's sequential counter over some literals, which grows by a column for each new bound. */
export class Counter {
  readonly #formula: Formula;
  readonly #literals: readonly Literal[];
  /** `#columns[c][i]` is forced if more than `c` of the literals up to the `i`th are true. */
  readonly #columns: Literal[][] = [];

  constructor(formula: Formula, literals: readonly Literal[]) {
    this.#formula = formula;
    this.#literals = literals;
  }

  /** A literal to assume, so that at most `bound` of the literals are true. */
  atMost(bound: number): Literal {
    if (bound >= this.#literals.length) return TRUE;
    while (this.#columns.length <= bound) this.#addColumn();
    return -this.#columns[bound][this.#literals.length - 1];
  }

  #addColumn(): void {
    const below = this.#columns.at(-1);
    let before = FALSE;
    const column = this.#literals.map((literal, k) => {
      const exceeds = this.#formula.newVariable();
      this.#formula.addClause([-before, exceeds]);
      this.#formula.addClause([-literal, below === undefined ? FALSE : -(below[k - 1] ?? FALSE), exceeds]);
      before = exceeds;
      return exceeds;
    });
    this.#columns.push(column);
  }
}
