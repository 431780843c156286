// Kim, "Universal Test Set Generation for Multi-Level Test of Digital CMOS Circuits", theorem 1: where a sum of
// products leaves a transistor without a robust pair, realise the product of sums, and the reverse. It does not always
// help, so the caller checks what this offers.
import { type Bdd, BddManager } from "@symatpg/bdd";
import { type Allowance, limitManager } from "../work.ts";
import { bddLogic } from "./bdd-logic.ts";
import { branch, complementOf, type Equation, type Literal, ZERO } from "./equations.ts";
import { evaluateTree, isBranch, leavesOf, mapTree, type Tree } from "./tree.ts";

/** A form whose BDD has more paths than this may be too large to build, and is not offered. */
const MOST_PATHS = 2000;

/** The equation as an irredundant product of sums if it was a sum, or the reverse. A single gate has no other form. */
export function dualOf({ variable, tree }: Equation, allowance: Allowance): Equation | undefined {
  const literals = leavesOf(tree).filter((literal) => literal.variable !== ZERO);
  const variables = [...new Set(literals.map((literal) => literal.variable))];
  if (!isBranch(tree) || variables.length === leavesOf(tree).length) return undefined;
  if (literals.some(({ occurrence }) => occurrence === undefined)) return undefined;

  const manager = new BddManager(variables.map(String), { reorder: true });
  limitManager(manager, allowance);
  const functionOf = (form: Tree<Literal>): Bdd =>
    evaluateTree(form, bddLogic(manager), (literal) => {
      const plain = literal.variable === ZERO ? manager.zero : manager.variable(String(literal.variable));
      return literal.isNegated ? plain.not() : plain;
    });
  const wasSum = tree.operator === "or";
  const covered = wasSum ? functionOf(tree).not() : functionOf(tree);
  if (covered.snapshot().fold(0, 1, (low, high) => low + high) > MOST_PATHS) return undefined;
  const product = (cube: string) =>
    branch(
      "and",
      variables.flatMap((member, k) =>
        cube[k] === "-" ? [] : { variable: member, isNegated: cube[k] === "0" },
      ),
    );
  const sum = branch("or", covered.cover().sort().map(product));

  const dual = mapTree(wasSum ? complementOf(sum) : sum, (literal) => ({
    ...literal,
    occurrence: literal.variable === ZERO ? undefined : { variable: literal.variable, equation: variable },
  }));
  if (!functionOf(dual).equals(functionOf(tree))) throw new Error("The dual form has another function.");
  return {
    variable,
    tree: dual,
    occurrences: leavesOf<Literal>(dual).flatMap(({ occurrence }) => occurrence ?? []),
  };
}
