import type { CircuitBuilder } from "@symatpg/circuit";
import { Gate } from "@symatpg/circuit";

/** The fault of the monotone circuit that is testable exactly if its formula is satisfiable. */
export const MONOTONE_FAULT = "x0/0";

/** Clauses as in DIMACS: a literal is a variable, counting from 1, or its negative. */
export type Clauses = readonly (readonly number[])[];

/**
 * Fujiwara's reduction (his lemma 2 and theorem 8): a tree of AND and OR gates whose inputs have at most three
 * branches. `z = x0 A1 ... Ap + B1 + ... + Bq`, so a test of `x0/0` sets each sum A to 1 and each product B to 0.
 */
export function buildMonotone(builder: CircuitBuilder, clauses: Clauses): void {
  // Each use of variable 7 gets an input of its own, `x7_1` and so on, and each use of its complement `y7_1`.
  const uses = new Map<number, number>();
  const copyOf = (literal: number, use: number) => `${literal > 0 ? "x" : "y"}${Math.abs(literal)}_${use}`;
  const sums = withoutEmptyClause(clauses).map((clause) =>
    clause.map((literal) => {
      const use = (uses.get(literal) ?? 0) + 1;
      uses.set(literal, use);
      return copyOf(literal, use);
    }),
  );

  // Lemma 1: a ring of clauses makes all the x equal, and all the y their complement.
  const products: string[][] = [];
  builder.input("x0");
  for (const variable of [...new Set([...uses.keys()].map(Math.abs))].sort((a, b) => a - b)) {
    const copies = Math.max(uses.get(variable) ?? 0, uses.get(-variable) ?? 0);
    for (let use = 1; use <= copies; use++) {
      const [x, y] = [builder.input(copyOf(variable, use)), builder.input(copyOf(-variable, use))];
      sums.push([x, y]);
      products.push([x, copyOf(-variable, (use % copies) + 1)]);
    }
  }

  const a = sums.map((sum, k) => builder.gate(`A${k + 1}`, Gate.Or, sum));
  const b = products.map((product, k) => builder.gate(`B${k + 1}`, Gate.And, product));
  builder.output(builder.gate("z", Gate.Or, [builder.gate("all", Gate.And, ["x0", ...a]), ...b]));
}

/** No gate stands for an empty clause, but a plain contradiction does as well. */
function withoutEmptyClause(clauses: Clauses): Clauses {
  const others = clauses.filter((clause) => clause.length > 0);
  return others.length === clauses.length ? clauses : [...others, [1], [-1]];
}
